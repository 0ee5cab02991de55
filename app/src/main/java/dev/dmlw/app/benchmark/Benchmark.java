package dev.dmlw.app.benchmark;

import dev.dmlw.compiler.files.Folders;
import dev.dmlw.sim.SimulationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** The parts of the benchmark. */
public enum Benchmark {
    TYPING(true, Typing::measure);

    private interface Measurement {
        void take(Bench bench) throws IOException, InterruptedException, SimulationException;
    }

    private final boolean needsDisplay;

    @SuppressWarnings("ImmutableEnumChecker") // References to static methods.
    private final Measurement measurement;

    Benchmark(boolean needsDisplay, Measurement measurement) {
        this.needsDisplay = needsDisplay;
        this.measurement = measurement;
    }

    /** Runs some parts in a scratch folder, and gives the report line by line. */
    public static void run(List<Benchmark> parts, Optional<Path> dmlc, Consumer<String> lines)
            throws IOException, InterruptedException, SimulationException {
        boolean hasDisplay = !System.getProperty("os.name").equals("Linux") || System.getenv("DISPLAY") != null;
        Path folder = Files.createTempDirectory("dmlw-benchmark");
        Bench bench = new Bench(folder, dmlc, lines);
        lines.accept("| Work | Result |\n|---|---|");
        try {
            for (Benchmark part : parts) {
                if (part.needsDisplay && !hasDisplay) {
                    bench.report(part.name().toLowerCase(Locale.ROOT), "not measured: there is no display");
                } else {
                    part.measurement.take(bench);
                }
            }
        } finally {
            Folders.delete(folder);
        }
    }
}
