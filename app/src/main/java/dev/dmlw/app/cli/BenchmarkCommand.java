package dev.dmlw.app.cli;

import dev.dmlw.app.benchmark.Benchmark;
import dev.dmlw.sim.SimulationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "benchmark", description = "Measure speed and memory on generated devices.")
final class BenchmarkCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PART", description = "Default: all of ${COMPLETION-CANDIDATES}.")
    private List<Benchmark> parts = new ArrayList<>();

    @Option(
            names = "--dmlc",
            paramLabel = "PROGRAM",
            description = "Also measure Intel's compiler, run as PROGRAM FILE BASE.")
    private @Nullable Path dmlc;

    BenchmarkCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException, IOException, InterruptedException, SimulationException {
        if (dmlc != null && !Files.isExecutable(dmlc)) {
            throw new BadInputException("--dmlc takes a program, and " + dmlc + " cannot be run");
        }
        RunOutput output = new RunOutput(terminal);
        Benchmark.run(
                parts.isEmpty() ? List.of(Benchmark.values()) : parts,
                Optional.ofNullable(dmlc),
                line -> output.standardOutput(line + "\n"));
        output.requireWritten();
        return ExitStatus.DONE;
    }
}
