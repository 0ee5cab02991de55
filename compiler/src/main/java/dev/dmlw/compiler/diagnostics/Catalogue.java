package dev.dmlw.compiler.diagnostics;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The explanation and example of every message. The build compiles each example, and prints the manual's page from here. */
public final class Catalogue {
    private static final String INDENT = "    ";

    /**
     * What is said about one message.
     *
     * @param option what the example needs on the command line, or the empty string
     * @param example the main file without its first two lines where those are the usual ones; a line {@code // ----
     *     NAME} starts another file
     */
    public record Entry(Tag tag, String option, String explanation, String example) {}

    private Catalogue() {}

    /** In the order of the tags. */
    public static List<Entry> entries() {
        try (InputStream in = requireNonNull(Catalogue.class.getResourceAsStream("catalogue.txt"))) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return Pattern.compile("^== ", Pattern.MULTILINE)
                    .splitAsStream(text)
                    .skip(1)
                    .map(Catalogue::entry)
                    .sorted(Comparator.comparing(Entry::tag))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Entry entry(String section) {
        List<String> lines = section.lines().toList();
        String[] heading = lines.getFirst().split(" ", 2);
        String example = lines.stream()
                .skip(2)
                .map(line -> line.substring(INDENT.length()) + "\n")
                .collect(Collectors.joining());
        return new Entry(Tag.valueOf(heading[0]), heading.length > 1 ? heading[1] : "", lines.get(1), example);
    }
}
