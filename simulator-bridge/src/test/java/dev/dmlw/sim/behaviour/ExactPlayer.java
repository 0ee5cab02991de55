package dev.dmlw.sim.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.sim.LogMessage;
import dev.dmlw.sim.RunListener;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.run.Run;
import dev.dmlw.sim.scenario.Command;
import dev.dmlw.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Plays a scenario more strictly than the product does. Every message must be claimed, in order, by an
 * {@code expect log} line of its own, and is on level 1 unless that line ends in {@code # level N}. The messages from
 * the device's destruction are listed as {@code # at the end: TEXT}.
 */
final class ExactPlayer implements RunListener {
    private static final Pattern LEVEL = Pattern.compile("# level (\\d)$");
    private static final String AT_THE_END = "# at the end: ";

    private final Deque<LogMessage> unclaimed = new ArrayDeque<>();
    private final StringBuilder output = new StringBuilder();
    private final StringBuilder errors = new StringBuilder();

    private boolean created;

    private ExactPlayer() {}

    /** Returns what the model printed. */
    static String play(Model model, Path scenario) throws IOException, SimulationException {
        ExactPlayer player = new ExactPlayer();
        List<String> text = Files.readAllLines(scenario);
        try (Run run = new Run(model, Run.DEFAULT_NAME, player)) {
            for (Scenario.Line line : Scenario.read(scenario).lines()) {
                player.execute(run, line, text.get(line.place().line() - 1));
            }
            assertThat(player.unclaimed)
                    .as("unclaimed at the end of %s", scenario)
                    .isEmpty();
            run.finish();
        } catch (SimulationException e) {
            throw new AssertionError(e.report() + "\n" + player.errors(), e);
        }
        assertThat(player.unclaimed.stream().map(message -> AT_THE_END + message.text()))
                .containsExactlyElementsOf(text.stream()
                        .filter(line -> line.startsWith(AT_THE_END))
                        .toList());
        assertThat(player.errors()).isEmpty();
        return player.output.toString();
    }

    private void execute(Run run, Scenario.Line line, String text) throws SimulationException {
        if (created && !line.command().isCheck()) {
            assertThat(unclaimed).as("unclaimed before %s", line.place()).isEmpty();
        }
        created |= !line.command().isSetUp();
        try {
            run.execute(line.command());
        } catch (SimulationException e) {
            throw e.at(line.place());
        }
        if (line.command() instanceof Command.ExpectLog claim) {
            Matcher level = LEVEL.matcher(text);
            int wantedLevel = level.find() ? Integer.parseInt(level.group(1)) : 1;
            assertThat(unclaimed.poll())
                    .as("%s: %s", line.place(), text)
                    .matches(message -> message.type() == claim.type()
                            && message.level() == wantedLevel
                            && message.text().contains(claim.containing().orElse("")));
        }
    }

    @Override
    public void log(LogMessage message) {
        unclaimed.add(message);
    }

    @Override
    public void standardOutput(String text) {
        output.append(text);
    }

    @Override
    public synchronized void standardError(String text) {
        errors.append(text);
    }

    private synchronized String errors() {
        return errors.toString();
    }
}
