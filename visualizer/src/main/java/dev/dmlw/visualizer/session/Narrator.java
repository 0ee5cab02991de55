package dev.dmlw.visualizer.session;

import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.run.Outcome;
import dev.dmlw.sim.run.Run;
import dev.dmlw.sim.scenario.Command;
import dev.dmlw.visualizer.session.LogEntry.Tone;
import java.math.BigInteger;
import java.util.Optional;

/** Carries out commands, and tells of each in the transcript. */
record Narrator(Run run, Transcript transcript) {

    Outcome execute(Command command) throws SimulationException {
        if (command instanceof Command.Back) {
            Outcome outcome = run.execute(command);
            transcript.rewind(run.commandCount());
            return outcome;
        }
        transcript.moveTo(
                run.commandCount() + (command instanceof Command.Save ? 0 : 1),
                run.inspector().picoseconds());
        transcript.add(Tone.COMMAND, "command", command.text(), Optional.empty());
        return tell(run.execute(command));
    }

    Outcome runFreely() throws SimulationException {
        transcript.moveTo(run.commandCount() + 1, run.inspector().picoseconds());
        Outcome outcome = run.runFreely();
        if (outcome instanceof Outcome.Reached(Optional<Command> by) && by.isPresent()) {
            transcript.add(Tone.COMMAND, "command", by.get().text(), Optional.empty());
        }
        return outcome;
    }

    private Outcome tell(Outcome outcome) {
        switch (outcome) {
            case Outcome.ValueRead(BigInteger value) ->
                transcript.add(Tone.PLAIN, "result", Spelled.number(value), Optional.empty());
            case Outcome.Missed() ->
                transcript.add(Tone.WARNING, "result", "nothing took the access", Optional.empty());
            case Outcome.Reached(Optional<Command> by) ->
                transcript.add(
                        Tone.PLAIN,
                        "result",
                        "cut short, as " + by.map(Command::text).orElse("nothing"),
                        Optional.empty());
            case Outcome.Done() -> {}
        }
        return outcome;
    }
}
