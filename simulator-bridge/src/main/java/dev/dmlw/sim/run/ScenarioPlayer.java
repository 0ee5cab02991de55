package dev.dmlw.sim.run;

import dev.dmlw.sim.LogMessage;
import dev.dmlw.sim.LogType;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.SimulationException.Kind;
import dev.dmlw.sim.scenario.Command;
import dev.dmlw.sim.scenario.Scenario;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Decides whether a device passes. Each method takes a new run to its clean end, or throws at the first failure. */
public final class ScenarioPlayer {
    private ScenarioPlayer() {}

    /** Creates the device and destroys it. An {@code error} or {@code critical} message fails it. */
    public static void createOnly(Run run) throws SimulationException {
        Set<LogType> fatal = EnumSet.of(LogType.ERROR, LogType.CRITICAL);
        run.execute(new Command.Create());
        requireClaimed(run, fatal);
        run.finish();
        requireClaimed(run, fatal);
    }

    public static void play(Run run, Scenario scenario) throws SimulationException {
        play(run, scenario, text -> {});
    }

    /**
     * Plays a scenario. An unclaimed {@code error}, {@code critical} or {@code spec_viol} message fails it.
     *
     * @param results hears a line such as {@code regs.id = 0x2a} for each {@code read} that checks nothing
     */
    public static void play(Run run, Scenario scenario, Consumer<String> results) throws SimulationException {
        Set<LogType> fatal = EnumSet.of(LogType.ERROR, LogType.CRITICAL, LogType.SPEC_VIOL);
        Optional<Scenario.Line> speaker = Optional.empty();
        for (Scenario.Line line : scenario.lines()) {
            if (!line.command().isCheck()) {
                if (run.hasActed()) {
                    requireClaimed(run, fatal, speaker);
                }
                speaker = Optional.of(line);
            }
            execute(run, line, results);
        }
        run.execute(new Command.Create());
        requireClaimed(run, fatal, speaker);
        run.finish();
        requireClaimed(run, fatal);
    }

    private static void execute(Run run, Scenario.Line line, Consumer<String> results) throws SimulationException {
        try {
            Outcome outcome = run.execute(line.command());
            if (line.command() instanceof Command.Read read && read.wanted().isEmpty()) {
                results.accept(read.target().text()
                        + (outcome instanceof Outcome.ValueRead(BigInteger value)
                                ? " = 0x" + value.toString(16)
                                : " missed"));
            }
        } catch (SimulationException e) {
            throw e.at(line.place());
        }
    }

    private static void requireClaimed(Run run, Set<LogType> fatal, Optional<Scenario.Line> speaker)
            throws SimulationException {
        try {
            requireClaimed(run, fatal);
        } catch (SimulationException e) {
            throw speaker.map(line -> e.at(line.place())).orElse(e);
        }
    }

    private static void requireClaimed(Run run, Set<LogType> fatal) throws SimulationException {
        for (LogMessage message : run.unclaimed()) {
            if (fatal.contains(message.type())) {
                throw new SimulationException(
                        Kind.FAILED,
                        "unclaimed " + message.type().keyword() + " message: " + message.line(),
                        message.source());
            }
        }
    }
}
