package dev.dmlw.sim.suite;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.sim.Place;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.run.Run;
import dev.dmlw.sim.run.ScenarioPlayer;
import dev.dmlw.sim.scenario.Scenario;
import dev.dmlw.sim.suite.TestResult.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Plays scenarios, each on a system of its own. Interrupting the thread ends the one under way as failed. */
public final class ScenarioTester {
    private static final int POLL_MILLIS = 50;

    private final Workshop workshop;
    private final int timeoutSeconds;

    /** A timeout of 0 means none. */
    public ScenarioTester(Workshop workshop, int timeoutSeconds) {
        this.workshop = workshop;
        this.timeoutSeconds = timeoutSeconds;
    }

    /** Throws only what is no fault of this scenario. */
    public TestResult test(Path file) throws SimulationException {
        long start = System.nanoTime();
        RecentOutput output = new RecentOutput();
        StringBuilder report = new StringBuilder();
        Optional<Place> line = Optional.empty();
        String headline = "";
        Verdict verdict;
        try {
            verdict = judge(file, output, report);
            headline = report.toString()
                    .lines()
                    .filter(text -> text.contains(": error"))
                    .findFirst()
                    .orElse("");
        } catch (SimulationException e) {
            verdict = switch (e.kind()) {
                case FAILED, STOPPED -> Verdict.FAILED;
                case BAD_INPUT -> Verdict.BROKEN;
                case INTERNAL -> throw e;
            };
            report.append(e.report()).append('\n');
            line = e.scenarioLine();
            headline = e.reason().lines().findFirst().orElse("");
        }
        return new TestResult(
                file,
                verdict,
                headline,
                line,
                report.toString(),
                output.text(),
                Duration.ofNanos(System.nanoTime() - start));
    }

    private Verdict judge(Path file, RecentOutput output, StringBuilder report) throws SimulationException {
        Scenario scenario = workshop.readScenario(file);
        Bench bench = Bench.of(file, scenario);
        List<Snapshot> snapshots = bench.files().stream().map(workshop::analyze).toList();
        snapshots.forEach(snapshot -> report.append(workshop.messagesOf(snapshot)));
        if (snapshots.stream().anyMatch(Snapshot::hasErrors)) {
            return Verdict.BROKEN;
        }
        try (Model model = bench.build(snapshots, workshop.builder());
                Run run = bench.newRun(model, Run.DEFAULT_NAME, output)) {
            report.append(model.warnings().isEmpty() ? "" : model.warnings() + "\n");
            playInTime(run, scenario, output);
        }
        return Verdict.PASSED;
    }

    private void playInTime(Run run, Scenario scenario, RecentOutput output) throws SimulationException {
        Thread player = Thread.currentThread();
        Thread guard = Thread.ofPlatform().daemon().name("scenario-guard").start(() -> guard(player, run));
        try {
            ScenarioPlayer.play(run, scenario, result -> output.standardOutput(result + "\n"));
        } catch (SimulationException e) {
            if (e.kind() != SimulationException.Kind.STOPPED || player.isInterrupted()) {
                throw e;
            }
            SimulationException late = new SimulationException(
                    e.kind(), "the scenario had not ended after " + timeoutSeconds + " s; --timeout gives it longer");
            throw e.scenarioLine().map(late::at).orElse(late);
        } finally {
            guard.interrupt();
        }
    }

    /** A thread that waits for the model does not notice an interrupt itself. */
    private void guard(Thread player, Run run) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(timeoutSeconds);
        try {
            while (!player.isInterrupted() && (timeoutSeconds == 0 || System.nanoTime() - deadline < 0)) {
                Thread.sleep(POLL_MILLIS);
            }
            run.stop();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
