package dev.dmlw.editor.parts;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns lines into comments, and back. */
public final class Comments {
    private Comments() {}

    /** Takes the marks away if every line with text has one, and otherwise puts them all in one column. */
    public static String toggle(String lines, String mark) {
        List<String> all = List.of(lines.split("\n", -1));
        List<String> filled = all.stream().filter(line -> !line.isBlank()).toList();
        boolean commented = filled.stream().allMatch(line -> line.stripLeading().startsWith(mark));
        int column = filled.stream()
                .mapToInt(line -> Indentation.of(line).length())
                .min()
                .orElse(0);
        return all.stream()
                .map(line -> {
                    if (line.isBlank()) {
                        return line;
                    }
                    return commented
                            ? line.replaceFirst(Pattern.quote(mark) + " ?", "")
                            : line.substring(0, column) + mark + " " + line.substring(column);
                })
                .collect(Collectors.joining("\n"));
    }
}
