package dev.dmlw.compiler.assist;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text with places to fill in, as language servers write it: <code>${1:name}</code>, and {@code $0} for the last. */
public record Snippet(String template) {
    private static final Pattern PART = Pattern.compile("\\\\(.)|\\$\\{(\\d):([^}]*)}|\\$0|\n");

    /** The text, and its places in the order that Tab visits them. The last is where the caret ends. */
    public record Expansion(String text, List<Place> places) {}

    public record Place(int start, int end) {}

    public static Snippet literal(String text) {
        return new Snippet(escape(text));
    }

    public static String escape(String text) {
        return text.replaceAll("[$\\\\]", "\\\\$0");
    }

    /** Lines after the first get the indentation of the line in which it is inserted. */
    public Expansion expand(String indentation) {
        StringBuilder text = new StringBuilder();
        Map<Integer, Place> places = new TreeMap<>();
        Matcher part = PART.matcher(template);
        int from = 0;
        while (part.find()) {
            text.append(template, from, part.start());
            from = part.end();
            int start = text.length();
            if (part.group().equals("\n")) {
                text.append('\n').append(indentation);
            } else if (part.group(1) != null) {
                text.append(part.group(1));
            } else {
                text.append(requireNonNullElse(part.group(3), ""));
                places.put(
                        part.group(2) == null ? Integer.MAX_VALUE : Integer.parseInt(part.group(2)),
                        new Place(start, text.length()));
            }
        }
        text.append(template, from, template.length());
        places.putIfAbsent(Integer.MAX_VALUE, new Place(text.length(), text.length()));
        return new Expansion(text.toString(), List.copyOf(places.values()));
    }
}
