package dev.dmlw.app.lsp;

import static java.util.Objects.requireNonNull;

import dev.dmlw.compiler.hints.Findings;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/** Sends the problems of the open files' devices when typing pauses, and takes back those that are gone. */
final class Publisher {
    /** In characters. */
    private static final long LARGE_DEVICE = 1_000_000;

    private final Texts texts;
    private final Worker worker;
    private Map<String, Set<Diagnostic>> published = Map.of();
    private @Nullable LanguageClient client;
    private @Nullable Future<?> pending;

    Publisher(Texts texts, Worker worker) {
        this.texts = texts;
        this.worker = worker;
    }

    void connect(LanguageClient remote) {
        client = remote;
    }

    /** Makes a change on the worker's thread, and publishes what follows from it. */
    void after(Runnable change) {
        worker.run(() -> {
            change.run();
            if (pending != null) {
                pending.cancel(false);
            }
            pending = worker.afterPause(this::publish);
        });
    }

    /** Hints take seconds in a large device, so its errors go first. */
    private void publish() {
        boolean large = texts.openFiles().stream()
                        .filter(path -> !Texts.isScenario(path))
                        .flatMap(path -> texts.snapshotFor(path).files().stream())
                        .mapToLong(file -> file.text().length())
                        .sum()
                > LARGE_DEVICE;
        publish(!large);
        if (large) {
            pending = worker.afterPause(() -> publish(true));
        }
    }

    private void publish(boolean withHints) {
        Map<String, Set<Diagnostic>> now = new LinkedHashMap<>();
        published.keySet().forEach(uri -> now.put(uri, new LinkedHashSet<>()));
        for (Path path : texts.openFiles()) {
            now.putIfAbsent(texts.uriOf(texts.source(path)), new LinkedHashSet<>());
            BiConsumer<SourceFile, Diagnostic> add =
                    (file, message) -> now.computeIfAbsent(texts.uriOf(file), uri -> new LinkedHashSet<>())
                            .add(message);
            var messages = Texts.isScenario(path)
                    ? texts.scenario(path).problems()
                    : withHints
                            ? texts.findings(texts.snapshotFor(path)).all()
                            : Findings.messages(texts.snapshotFor(path));
            messages.forEach(message -> add.accept(message.usersPlace().file(), translate(message, texts)));
            Optional.of(path)
                    .filter(unused -> withHints)
                    .flatMap(texts::recentContext)
                    .ifPresent(it -> it.snapshot()
                            .symbols()
                            .disabled(it.file())
                            .forEach(span -> add.accept(it.file(), dimmed(span))));
        }
        now.forEach((uri, messages) ->
                requireNonNull(client).publishDiagnostics(new PublishDiagnosticsParams(uri, List.copyOf(messages))));
        now.values().removeIf(Set::isEmpty);
        published = now;
    }

    static Diagnostic translate(dev.dmlw.compiler.diagnostics.Diagnostic message, Texts texts) {
        DiagnosticSeverity severity = switch (message.severity()) {
            case ERROR -> DiagnosticSeverity.Error;
            case WARNING -> DiagnosticSeverity.Warning;
            case HINT -> DiagnosticSeverity.Information;
        };
        Diagnostic result = new Diagnostic(
                Positions.range(message.usersPlace()),
                message.message(),
                severity,
                "dmlw",
                message.tag().name());
        result.setRelatedInformation(message.related().stream()
                .map(note -> new DiagnosticRelatedInformation(texts.locationOf(note.span()), note.message()))
                .toList());
        return result;
    }

    private static Diagnostic dimmed(Span branch) {
        Diagnostic result = new Diagnostic(
                Positions.range(branch), "this branch is not part of the device", DiagnosticSeverity.Hint, "dmlw");
        result.setTags(List.of(DiagnosticTag.Unnecessary));
        return result;
    }
}
