package dev.dmlw.compiler.diagnostics;

import dev.dmlw.compiler.source.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Abandons the construct being compiled. Whoever can go on without it hands the error to a {@link Reporter}.
 *
 * <p>An error without a message is poison: the mistake behind it has been reported already.
 */
public final class CompileError extends RuntimeException {
    private final transient @Nullable Diagnostic diagnostic;

    public CompileError(@Nullable Diagnostic diagnostic) {
        super(null, null, false, false);
        this.diagnostic = diagnostic;
    }

    public CompileError(Tag tag, Span span, Object... arguments) {
        this(tag.at(span, arguments));
    }

    public static CompileError poison() {
        return new CompileError(null);
    }

    public Optional<Diagnostic> diagnostic() {
        return Optional.ofNullable(diagnostic);
    }

    public boolean is(Tag tag) {
        return diagnostic != null && diagnostic.tag() == tag;
    }
}
