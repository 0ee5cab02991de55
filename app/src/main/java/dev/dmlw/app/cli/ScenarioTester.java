package dev.dmlw.app.cli;

import dev.dmlw.app.cli.TestResult.Verdict;
import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.run.Run;
import dev.dmlw.sim.run.ScenarioPlayer;
import dev.dmlw.sim.scenario.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Plays scenarios, each on a new instance of the device that has its name. */
final class ScenarioTester {
    private final Analyzer analyzer = new Analyzer();
    private final DeviceOptions options;
    private final int timeoutSeconds;

    /** A timeout of 0 means none. */
    ScenarioTester(DeviceOptions options, int timeoutSeconds) {
        this.options = options;
        this.timeoutSeconds = timeoutSeconds;
    }

    /** Throws only what is no fault of this scenario. */
    TestResult test(Path file) throws BadInputException, SimulationException {
        long start = System.nanoTime();
        RecentOutput output = new RecentOutput();
        StringBuilder report = new StringBuilder();
        Verdict verdict;
        try {
            verdict = judge(file, output, report);
        } catch (SimulationException e) {
            verdict = switch (e.kind()) {
                case FAILED, STOPPED -> Verdict.FAILED;
                case BAD_INPUT -> Verdict.BROKEN;
                case INTERNAL -> throw e;
            };
            report.append(e.report()).append('\n');
        }
        return new TestResult(
                file, verdict, report.toString(), output.text(), Duration.ofNanos(System.nanoTime() - start));
    }

    private Verdict judge(Path file, RecentOutput output, StringBuilder report)
            throws BadInputException, SimulationException {
        Scenario scenario = Scenario.read(file);
        Path device = file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.dmls$", ".dml"));
        if (!Files.exists(device)) {
            report.append(file + ": error: its device would be " + device + ", and there is no such file\n");
            return Verdict.BROKEN;
        }
        Snapshot snapshot = analyzer.analyze(device, options.resolve());
        report.append(options.messagesOf(snapshot));
        if (snapshot.hasErrors()) {
            return Verdict.BROKEN;
        }
        try (Model model = options.modelBuilder().build(snapshot.generateC().orElseThrow());
                Run run = new Run(model, Run.DEFAULT_NAME, output)) {
            report.append(model.warnings().isEmpty() ? "" : model.warnings() + "\n");
            playInTime(run, scenario, output);
        }
        return Verdict.PASSED;
    }

    private void playInTime(Run run, Scenario scenario, RecentOutput output) throws SimulationException {
        CompletableFuture<Void> alarm = timeoutSeconds == 0
                ? new CompletableFuture<>()
                : CompletableFuture.runAsync(
                        run::stop, CompletableFuture.delayedExecutor(timeoutSeconds, TimeUnit.SECONDS));
        try {
            ScenarioPlayer.play(run, scenario, result -> output.standardOutput(result + "\n"));
        } catch (SimulationException e) {
            if (e.kind() != SimulationException.Kind.STOPPED) {
                throw e;
            }
            SimulationException late = new SimulationException(
                    e.kind(), "the scenario had not ended after " + timeoutSeconds + " s; --timeout gives it longer");
            throw e.scenarioLine().map(late::at).orElse(late);
        } finally {
            alarm.cancel(false);
        }
    }
}
