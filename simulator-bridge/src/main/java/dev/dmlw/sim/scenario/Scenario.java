package dev.dmlw.sim.scenario;

import dev.dmlw.compiler.source.DecodedText;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.sim.Place;
import dev.dmlw.sim.SimulationException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The commands of a {@code .dmls} file, each with the line it stands on. */
public record Scenario(List<Line> lines) {
    /** The version of the format. A file may name it in a first line {@code dmls 1}; without one it is 1. */
    public static final int VERSION = 1;

    private static final Pattern HEADER = Pattern.compile("dmls\\b");

    public record Line(Place place, Command command) {}

    public Scenario {
        lines = List.copyOf(lines);
    }

    public static Scenario read(Path file) throws SimulationException {
        try {
            return parse(file.toString(), DecodedText.read(file).text());
        } catch (SourceException e) {
            SimulationException failure = LineScanner.error("cannot read the scenario " + file + ": " + e.getMessage());
            throw e.place()
                    .map(place -> failure.at(new Place(file.toString(), place.line())))
                    .orElse(failure);
        }
    }

    /** Fails at the first line that is not a command, so that no part of a broken scenario is played. */
    public static Scenario parse(String file, String text) throws SimulationException {
        List<Line> lines = new ArrayList<>();
        int number = 0;
        for (String line : text.lines().toList()) {
            Place place = new Place(file, ++number);
            try {
                if (!lines.isEmpty() || !isHeader(line)) {
                    Command.parse(line).ifPresent(command -> lines.add(new Line(place, command)));
                }
            } catch (SimulationException e) {
                throw e.at(place);
            }
        }
        return new Scenario(lines);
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

    private static boolean isHeader(String line) throws SimulationException {
        LineScanner in = new LineScanner(line);
        if (in.accept(HEADER).isEmpty()) {
            return false;
        }
        String version = in.word("a version");
        if (!version.equals(Integer.toString(VERSION))) {
            throw LineScanner.error("the scenario is of version " + version + ", and this program reads " + VERSION);
        }
        if (!in.atEnd()) {
            throw in.expected("the end of the line");
        }
        return true;
    }
}
