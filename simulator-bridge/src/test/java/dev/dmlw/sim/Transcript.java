package dev.dmlw.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.run.Run;
import dev.dmlw.sim.run.ScenarioPlayer;
import dev.dmlw.sim.scenario.Scenario;
import org.assertj.core.api.Assertions;

/** What a run printed. */
public final class Transcript implements RunListener {
    private final StringBuilder output = new StringBuilder();
    private final StringBuilder errors = new StringBuilder();

    /** Plays a scenario that must pass; its lines are separated by semicolons. */
    public static Transcript of(Model model, String lines) throws SimulationException {
        Transcript transcript = new Transcript();
        try (Run run = new Run(model, Run.DEFAULT_NAME, transcript)) {
            ScenarioPlayer.play(
                    run,
                    Scenario.parse("test.dmls", lines.replace(';', '\n')),
                    result -> transcript.standardOutput(result + "\n"));
        }
        return transcript;
    }

    /** Plays a scenario that must fail. */
    public static SimulationException failureOf(Model model, String lines) {
        SimulationException failure =
                Assertions.catchThrowableOfType(SimulationException.class, () -> of(model, lines));
        assertThat(failure).as("the failure of %s", lines).isNotNull();
        return failure;
    }

    @Override
    public synchronized void standardOutput(String text) {
        output.append(text);
        notifyAll();
    }

    @Override
    public synchronized void standardError(String text) {
        errors.append(text);
    }

    public synchronized String output() {
        return output.toString();
    }

    public synchronized String errors() {
        return errors.toString();
    }

    public synchronized String awaitLine() throws InterruptedException {
        while (output.indexOf("\n") < 0) {
            wait();
        }
        return output.substring(0, output.indexOf("\n"));
    }
}
