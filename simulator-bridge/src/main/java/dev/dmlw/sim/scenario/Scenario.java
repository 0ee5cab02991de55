package dev.dmlw.sim.scenario;

import dev.dmlw.sim.Place;
import dev.dmlw.sim.SimulationException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The commands of a {@code .dmls} file, each with the line it stands on.
 *
 * @param included the files that it includes, directly or not
 */
public record Scenario(List<Line> lines, List<Path> included) {
    /** The version of the format. A file may name it in a first line {@code dmls 1}; without one it is 1. */
    public static final int VERSION = 1;

    /** {@code round} counts the rounds of the innermost {@code repeat} from 1, and is 0 outside any. */
    public record Line(Place place, Command command, int round) {
        /** The same failure, blamed on this line. */
        public SimulationException blame(SimulationException failure) {
            return round == 0 ? failure.at(place) : failure.at(place, " (in round " + round + " of the repeat)");
        }
    }

    /** As much of a scenario as can be read, and an error for each line that cannot. */
    public record Draft(Scenario scenario, List<SimulationException> errors) {
        /** Fails at the first error, so that no part of a broken scenario is played. */
        public Scenario sound() throws SimulationException {
            if (!errors.isEmpty()) {
                throw errors.getFirst();
            }
            return scenario;
        }
    }

    public Scenario {
        lines = List.copyOf(lines);
        included = List.copyOf(included);
    }

    public static Scenario read(Path file) throws SimulationException {
        return draft(file, Map.of()).sound();
    }

    /** {@code unsavedTexts} take the place of the files on disk, by absolute and normalised path. */
    public static Draft draft(Path file, Map<Path, String> unsavedTexts) throws SimulationException {
        ScenarioReader reader = new ScenarioReader(unsavedTexts);
        reader.read(file);
        return new Draft(reader.scenario(), reader.errors());
    }

    /** Reads text as if it were in the file, whose folder is where it loads and includes from. */
    public static Scenario parse(String file, String text) throws SimulationException {
        ScenarioReader reader = new ScenarioReader(Map.of());
        reader.parse(Path.of(file), text);
        return new Draft(reader.scenario(), reader.errors()).sound();
    }

    /** The text of a file that holds these commands. */
    public static String print(List<Command> commands) {
        return commands.stream()
                .map(command -> command.text() + "\n")
                .collect(Collectors.joining("", "dmls " + VERSION + "\n", ""));
    }

    public List<Command> commands() {
        return lines.stream().map(Line::command).toList();
    }
}
