package dev.dmlw.app.tutorial;

import dev.dmlw.app.system.Bundled;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One step of the tutorial.
 *
 * @param number from 1
 * @param scenario its comments say what is missing if a line after them fails
 */
public record Lesson(int number, String title, List<Passage> passages, String hint, Goal goal, String scenario) {
    public static final String DEVICE = "timer.dml";
    public static final String TEST = "timer.dmls";

    /** A line of the timer's text starts with the first lesson whose solution has it, and perhaps the last. */
    private static final Pattern MARKED_LINE = Pattern.compile("(\\d+)(?:-(\\d+))?");

    private static final int MARK_WIDTH = 5;

    /** A paragraph, or some lines of code. */
    public record Passage(String text, boolean isCode) {}

    /** What the user's files must do. */
    public enum Goal {
        CHECK,
        CONFLICT,
        TEST
    }

    public static List<Lesson> all() {
        String[] sections = Bundled.text("tutorial/lessons.txt").split("(?m)^== ", -1);
        return IntStream.range(1, sections.length)
                .mapToObj(number -> parse(number, sections[number]))
                .toList();
    }

    private static Lesson parse(int number, String section) {
        List<String[]> parts = Pattern.compile("(?m)^-- ")
                .splitAsStream(section)
                .map(part -> part.split("\n", 2))
                .toList();
        List<Passage> passages = Pattern.compile("((?:    .*\n)+)|.+")
                .matcher(parts.getFirst()[1])
                .results()
                .map(match -> new Passage(match.group().stripTrailing().stripIndent(), match.group(1) != null))
                .toList();
        return new Lesson(
                number,
                parts.getFirst()[0],
                passages,
                parts.get(1)[1].strip(),
                Goal.valueOf(parts.get(2)[0].toUpperCase(Locale.ROOT)),
                parts.get(2)[1]);
    }

    /** The files, by name, as the lesson before leaves them. */
    public Map<String, String> start() {
        return Map.of(DEVICE, timerAfter(number - 1), TEST, "# Your test, for the last lesson.\n");
    }

    /** The one file that the lesson changes, and its text afterwards. */
    public Map.Entry<String, String> solution() {
        return goal == Goal.TEST
                ? Map.entry(TEST, Bundled.text("tutorial/" + TEST))
                : Map.entry(DEVICE, timerAfter(number));
    }

    private static String timerAfter(int lesson) {
        return Bundled.text("tutorial/timer.txt")
                .lines()
                .filter(line -> {
                    MatchResult mark =
                            MARKED_LINE.matcher(line).results().findFirst().orElseThrow();
                    return Integer.parseInt(mark.group(1)) <= lesson
                            && (mark.group(2) == null || lesson <= Integer.parseInt(mark.group(2)));
                })
                .map(line -> line.substring(Math.min(line.length(), MARK_WIDTH)) + "\n")
                .collect(Collectors.joining());
    }
}
