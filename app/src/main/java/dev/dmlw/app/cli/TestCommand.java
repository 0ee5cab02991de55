package dev.dmlw.app.cli;

import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.suite.ScenarioFiles;
import dev.dmlw.sim.suite.ScenarioTester;
import dev.dmlw.sim.suite.TestResult;
import dev.dmlw.sim.suite.TestResult.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "test",
        description = "Play every scenario found, on the devices it loads or else the .dml file of its name.")
final class TestCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PATH", description = "A .dmls file, or a folder to search (default: this folder).")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the results to FILE as JUnit XML.")
    private @Nullable Path reportFile;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            defaultValue = "60",
            description = "Fail a scenario that plays for longer (default: 60); 0 means no limit.")
    private int timeoutSeconds;

    @Mixin
    private DeviceOptions options = new DeviceOptions();

    TestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException, IOException, SimulationException {
        if (timeoutSeconds < 0) {
            throw new BadInputException("--timeout cannot be negative");
        } else if (reportFile != null && reportFile.toString().matches("(?s).*\\.dmls?")) {
            throw new BadInputException("--junit takes the name of the report, and " + reportFile + " names a source");
        }
        List<Path> scenarios = ScenarioFiles.find(paths.isEmpty() ? List.of(Path.of("")) : paths);
        if (scenarios.isEmpty()) {
            throw new BadInputException("found no scenario; their names end in .dmls");
        }
        ScenarioTester tester = new ScenarioTester(new CommandLineWorkshop(options, true), timeoutSeconds);
        RunOutput output = new RunOutput(terminal);
        List<TestResult> results = new ArrayList<>();
        for (Path scenario : scenarios) {
            results.add(tester.test(scenario));
            print(results.getLast(), output);
        }
        long passed = results.stream()
                .filter(result -> result.verdict() == Verdict.PASSED)
                .count();
        output.standardOutput(passed + " of " + results.size() + " passed\n");
        if (reportFile != null) {
            write(reportFile, JUnitReport.of(results));
        }
        int status = results.stream()
                .mapToInt(result -> switch (result.verdict()) {
                    case PASSED -> ExitStatus.DONE;
                    case FAILED -> ExitStatus.FAILED;
                    case BROKEN -> ExitStatus.BAD_INPUT;
                })
                .max()
                .orElseThrow();
        if (status == ExitStatus.DONE) {
            output.requireWritten();
        }
        return status;
    }

    private static void print(TestResult result, RunOutput output) {
        output.standardOutput(result.verdict().name().toLowerCase(Locale.ROOT) + "  " + result.scenario() + "\n");
        if (result.verdict() != Verdict.PASSED && !result.output().isEmpty()) {
            output.standardOutput(result.output().indent(4));
        }
        output.standardError(result.report());
    }

    private static void write(Path file, String text) throws BadInputException {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, text);
        } catch (IOException e) {
            throw BadInputException.cannotWrite(file, e);
        }
    }
}
