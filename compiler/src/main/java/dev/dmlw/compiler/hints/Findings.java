package dev.dmlw.compiler.hints;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.edits.Fix;
import dev.dmlw.compiler.ranks.Conflicts;
import dev.dmlw.compiler.remedies.Remedies;
import dev.dmlw.compiler.remedies.Remedy;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** All that an editor shows for a snapshot: the compiler's messages and the hints, and the fixes for each. */
public final class Findings {
    private final Snapshot snapshot;
    private final Map<Diagnostic, List<Fix>> hints = new LinkedHashMap<>();

    private final Map<Diagnostic, List<Fix>> remedies = new HashMap<>();

    public Findings(Snapshot snapshot) {
        this.snapshot = snapshot;
        Hints.of(snapshot).forEach(hint -> hints.put(hint.diagnostic(), hint.fixes()));
    }

    public List<Diagnostic> all() {
        return Stream.concat(messages(snapshot).stream(), hints.keySet().stream())
                .toList();
    }

    /** The compiler's part. An editor also opens shared files, in which a missing device is no error. */
    public static List<Diagnostic> messages(Snapshot snapshot) {
        return snapshot.diagnostics().stream()
                .filter(message -> message.tag() != Tag.EDEVICE)
                .toList();
    }

    /** Those that touch the lines of a range. */
    public List<Diagnostic> onLinesOf(Span range) {
        return all().stream()
                .filter(it -> it.span().file().equals(range.file()))
                .filter(it -> it.span().line() <= range.file().lineAt(range.end())
                        && range.line() <= range.file().lineAt(it.span().end()))
                .toList();
    }

    private synchronized List<Fix> remediesFor(Diagnostic message) {
        return remedies.computeIfAbsent(
                message,
                unused -> Conflicts.behind(snapshot, message).stream()
                        .flatMap(conflict -> Remedies.of(snapshot, Conflicts.of(snapshot), conflict, () -> false))
                        .map(Remedy::fix)
                        .toList());
    }

    /** {@code settings} is the project's file, if a fix may change it. */
    public List<Fix> fixesFor(Diagnostic message, Optional<SourceFile> settings) {
        if (Conflicts.covers(message.tag())) {
            return remediesFor(message);
        }
        List<Fix> own = hints.get(message);
        return own == null
                ? Hints.fixesFor(message, snapshot)
                : Stream.concat(
                                own.stream(),
                                settings.flatMap(file -> Silencing.inProject(message.tag(), file)).stream())
                        .toList();
    }
}
