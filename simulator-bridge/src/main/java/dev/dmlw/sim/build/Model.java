package dev.dmlw.sim.build;

import java.nio.file.Path;

/** A device built into a program, which any number of runs can start. Closing it removes its files. */
public final class Model implements AutoCloseable {
    private final String device;
    private final Path executable;
    private final String warnings;
    private final Scratch scratch;

    Model(String device, Path executable, String warnings, Scratch scratch) {
        this.device = device;
        this.executable = executable;
        this.warnings = warnings;
        this.scratch = scratch;
    }

    public String device() {
        return device;
    }

    public Path executable() {
        return executable;
    }

    /** What the C compiler printed, which is usually nothing. */
    public String warnings() {
        return warnings;
    }

    @Override
    public void close() {
        scratch.close();
    }
}
