package dev.dmlw.compiler.emit;

import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.ByteStrings;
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
