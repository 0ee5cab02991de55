package dev.dmlw.sim;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a build, a command or a scenario did not succeed. The message is for the user. */
public final class SimulationException extends Exception {
    /** Whose fault it is. */
    public enum Kind {
        /** A check did not hold, or the model failed. */
        FAILED(1),
        /** The user ended the run. */
        STOPPED(1),
        /** The scenario, the C code or the tools cannot be used as they are. */
        BAD_INPUT(2),
        /** A fault of the workbench. */
        INTERNAL(3);

        private final int exitStatus;

        Kind(int exitStatus) {
            this.exitStatus = exitStatus;
        }

        public int exitStatus() {
            return exitStatus;
        }
    }

    private final Kind kind;
    private final @Nullable Place source;
    private final @Nullable Place scenarioLine;

    public SimulationException(Kind kind, String message) {
        this(kind, message, null, null, null);
    }

    public SimulationException(Kind kind, String message, Throwable cause) {
        this(kind, message, null, null, cause);
    }

    public SimulationException(Kind kind, String message, Optional<Place> source) {
        this(kind, message, source.orElse(null), null, null);
    }

    private SimulationException(
            Kind kind,
            String message,
            @Nullable Place source,
            @Nullable Place scenarioLine,
            @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
        this.source = source;
        this.scenarioLine = scenarioLine;
    }

    public Kind kind() {
        return kind;
    }

    /** The cause in words, without places. */
    public String reason() {
        return requireNonNull(getMessage());
    }

    /** The line of the model at fault, where there is one. */
    public Optional<Place> source() {
        return Optional.ofNullable(source);
    }

    public Optional<Place> scenarioLine() {
        return Optional.ofNullable(scenarioLine);
    }

    /** The same failure, blamed on a line of a scenario. */
    public SimulationException at(Place line) {
        return new SimulationException(kind, reason(), source, line, getCause());
    }

    /** The whole message for standard error, in the compiler's shape and without a final line break. */
    public String report() {
        if (scenarioLine == null) {
            return (source == null ? "" : source + ": ") + "error: " + reason();
        }
        return scenarioLine + ": error: " + reason() + (source == null ? "" : "\n" + source + ": it happened here");
    }
}
