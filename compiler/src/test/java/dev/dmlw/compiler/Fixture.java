package dev.dmlw.compiler;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.assist.Assistant;
import dev.dmlw.compiler.assist.DmlAssistant;
import dev.dmlw.compiler.edits.Change;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import java.util.List;

/** A device as text, with a caret at {@code $0} in one of its files. */
public record Fixture(Snapshot snapshot, SourceFile file, int caret) {
    private static final String CARET = "$0";

    public static Fixture of(String text) {
        SourceFile marked = Devices.analyze(text).files().stream()
                .filter(file -> file.text().contains(CARET))
                .findFirst()
                .orElseThrow();
        Snapshot snapshot = Devices.analyze(text.replace(CARET, ""));
        return new Fixture(
                snapshot,
                snapshot.file(marked.path().orElseThrow()).orElseThrow(),
                marked.text().indexOf(CARET));
    }

    public Assistant assistant() {
        return new DmlAssistant(snapshot, file, file.text());
    }

    /** Each span's line with the span in brackets; in the library, the file's name and the span. */
    public static List<String> show(List<Span> spans) {
        return spans.stream().map(Fixture::show).toList();
    }

    private static String show(Span span) {
        if (span.file().isLibrary()) {
            return span.file().shortName() + " " + span.text();
        }
        Span line = span.file().spanOfLine(span.line());
        String text = span.file().text();
        return text.substring(Math.min(line.start(), span.start()), span.start()) + "«" + span.text() + "»"
                + text.substring(span.end(), Math.max(span.end(), line.end()));
    }

    /** The main file after a change, without its usual first lines. */
    public static String after(Snapshot snapshot, Change change) {
        return change.textOf(snapshot.files().getFirst()).replace(Devices.HEAD, "");
    }
}
