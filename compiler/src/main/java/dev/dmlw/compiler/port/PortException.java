package dev.dmlw.compiler.port;

import dev.dmlw.compiler.diagnostics.Diagnostic;
import java.util.List;

/** A port that cannot start, or cannot be written. Nothing has been changed. */
public final class PortException extends Exception {
    private final transient List<Diagnostic> errors;

    PortException(String message) {
        this(message, List.of());
    }

    PortException(String message, List<Diagnostic> errors) {
        super(message);
        this.errors = List.copyOf(errors);
    }

    /** The syntax errors of the originals, if those are the cause. */
    public List<Diagnostic> errors() {
        return errors;
    }
}
