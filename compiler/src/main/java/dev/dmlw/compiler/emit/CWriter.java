package dev.dmlw.compiler.emit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.ByteStrings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The text of the C file, with {@code #line} wherever the next line is not the one that the C compiler expects. */
final class CWriter {
    private final StringBuilder text = new StringBuilder();
    private final boolean lineDirectives;
    private final String ownName;
    private int lineCount;

    /** Where the C compiler believes the next line to be; no file while it is right. */
    private @Nullable SourceFile claimedFile;

    private int claimedLine;

    CWriter(boolean lineDirectives, String ownName) {
        this.lineDirectives = lineDirectives;
        this.ownName = ownName;
    }

    /** Text that has no place in the DML source. */
    void own(CharSequence lines) {
        if (claimedFile != null) {
            append("#line " + (lineCount + 2) + " " + CText.quote(ownName));
            claimedFile = null;
        }
        append(lines);
    }

    /** Text that starts at a place in the source, or that just follows the last where that is null. */
    void from(@Nullable Span origin, CharSequence lines) {
        if (origin != null && lineDirectives) {
            int line = origin.line();
            if (!origin.file().equals(claimedFile)) {
                append("#line " + line + " "
                        + CText.quote(ByteStrings.of(origin.file().name())));
            } else if (line != claimedLine) {
                append("#line " + line);
            }
            claimedFile = origin.file();
            claimedLine = line;
        }
        append(lines);
    }

    /** Writes the lines of a function or C block, and returns where each is, with the line that it comes from. */
    List<GeneratedC.Line> section(List<Draft.Line> lines) {
        List<GeneratedC.Line> written = new ArrayList<>();
        Span origin = requireNonNull(lines.getFirst().origin());
        for (Draft.Line line : lines) {
            from(line.origin(), line.text());
            origin = requireNonNullElse(line.origin(), origin);
            String[] parts = line.text().split("\n", -1);
            for (int i = 0; i < parts.length; i++) {
                if (!parts[i].isBlank()) {
                    written.add(new GeneratedC.Line(
                            lineCount - parts.length + i, parts[i], origin.file(), origin.line() + i));
                }
            }
        }
        return written;
    }

    private void append(CharSequence lines) {
        int count = 1;
        for (int i = 0; i < lines.length(); i++) {
            count += lines.charAt(i) == '\n' ? 1 : 0;
        }
        text.append(lines).append('\n');
        lineCount += count;
        claimedLine += count;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
