package dev.dmlw.compiler.diagnostics;

import dev.dmlw.compiler.source.BreakingChange;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Collects the messages of one analysis. A mistake in a template is kept once, however many objects repeat it. */
public final class Reporter {
    private record Key(Tag tag, Span span, List<Span> related) {}

    private final Options options;
    private final Map<Key, Diagnostic> messages = new LinkedHashMap<>();
    private UnaryOperator<Diagnostic> context = UnaryOperator.identity();

    public Reporter(Options options) {
        this.options = options;
    }

    public void report(Tag tag, Span span, Object... arguments) {
        report(tag.at(span, arguments));
    }

    public void report(CompileError error) {
        error.diagnostic().ifPresent(this::report);
    }

    public void report(Diagnostic message) {
        if (!message.isError() && !wants(message)) {
            return;
        }
        Diagnostic placed = context.apply(message);
        Severity severity = options.warningsAreErrors() ? Severity.ERROR : placed.severity();
        List<Span> related =
                placed.related().stream().map(Diagnostic.Note::span).toList();
        messages.putIfAbsent(
                new Key(placed.tag(), placed.span(), related),
                new Diagnostic(
                        placed.tag(), severity, placed.span(), placed.message(), placed.context(), placed.related()));
    }

    private boolean wants(Diagnostic warning) {
        String tag = warning.tag().name();
        boolean on = warning.tag() == Tag.WLOGMIXUP
                ? options.has(BreakingChange.ENABLE_WLOGMIXUP)
                : warning.tag().isOnByDefault();
        return !options.disabledWarnings().contains(tag)
                && (on || options.enabledWarnings().contains(tag));
    }

    /** Runs {@code work}, and reports the error that stops it. Returns whether it finished. */
    public boolean attempt(Runnable work) {
        try {
            work.run();
            return true;
        } catch (CompileError e) {
            report(e);
            return false;
        }
    }

    /** Like {@link #attempt}, with every message passed through {@code placing} to add its context. */
    public boolean attemptIn(UnaryOperator<Diagnostic> placing, Runnable work) {
        UnaryOperator<Diagnostic> outer = context;
        context = placing;
        try {
            return attempt(work);
        } finally {
            context = outer;
        }
    }

    /** The messages in the order they were found. */
    public List<Diagnostic> messages() {
        return List.copyOf(messages.values());
    }
}
