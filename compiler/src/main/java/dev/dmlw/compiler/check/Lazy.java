package dev.dmlw.compiler.check;

import dev.dmlw.compiler.diagnostics.CompileError;
import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.diagnostics.Reporter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A result that is worked out once, on first use. Its error is reported then, and later uses get poison. */
final class Lazy<T> implements Supplier<T> {
    private final Reporter reporter;
    private final Supplier<T> work;
    private final Supplier<Diagnostic> cycle;
    private boolean running;
    private boolean failed;
    private @Nullable T result;

    Lazy(Reporter reporter, Supplier<T> work, Supplier<Diagnostic> cycle) {
        this.reporter = reporter;
        this.work = work;
        this.cycle = cycle;
    }

    @Override
    public T get() {
        if (running) {
            throw new CompileError(cycle.get());
        }
        if (result == null && !failed) {
            running = true;
            failed = !reporter.attemptIn(Reporter.Subject.NONE, () -> result = work.get());
            running = false;
        }
        if (result == null) {
            throw CompileError.poison();
        }
        return result;
    }
}
