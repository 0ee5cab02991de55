package dev.dmlw.app.cli;

import dev.dmlw.sim.RunListener;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Prints what a model says as it says it, so that nothing is lost when a run is interrupted. */
final class RunOutput implements RunListener {
    private final Terminal terminal;
    private @Nullable IOException failure;

    RunOutput(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void standardOutput(String text) {
        try {
            if (failure == null) {
                terminal.out().append(text).flush();
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    @Override
    public void standardError(String text) {
        terminal.err().append(text).flush();
    }

    /** Throws what went wrong with standard output. The run itself goes on, since its verdict matters more. */
    void requireWritten() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }
}
