package dev.dmlw.compiler.diagnostics;

import dev.dmlw.compiler.source.Span;

/** Ends the whole analysis: the source expands to more than the compiler takes, so going on would only be slow. */
public final class LimitExceeded extends RuntimeException {
    private final transient Diagnostic diagnostic;

    /** For example, {@code "this has"}, 10 and {@code "parts"}. */
    public LimitExceeded(Span span, String subject, int limit, String unit) {
        super(null, null, false, false);
        this.diagnostic = Tag.EERRSTMT.at(span, subject + " more than the limit of " + limit + " " + unit);
    }

    public Diagnostic diagnostic() {
        return diagnostic;
    }
}
