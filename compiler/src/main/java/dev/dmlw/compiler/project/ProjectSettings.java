package dev.dmlw.compiler.project;

import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The contents of a {@code dmlw.project} file.
 *
 * @param includePaths as written: absolute, or relative to the file's folder
 * @param definitions each {@code NAME=LITERAL}
 * @param silenced the tags of hints and warnings to leave out
 */
public record ProjectSettings(
        List<String> includePaths, List<String> definitions, Optional<Integer> apiVersion, List<String> silenced) {
    public static final String FILE_NAME = "dmlw.project";
    public static final ProjectSettings NONE = new ProjectSettings(List.of(), List.of(), Optional.empty(), List.of());

    private static final String HEADER = "dmlw project 1";

    public static ProjectSettings parse(SourceFile file) throws ProjectException {
        Map<String, List<String>> values = new HashMap<>();
        boolean headed = false;
        for (int number = 1; number <= file.lineCount(); number++) {
            String line = file.line(number).strip();
            if (isRemark(line)) {
                continue;
            }
            String[] words = line.split("\\s+", 2);
            Optional<String> fault = headed ? faultIn(words[0], words.length > 1 ? words[1] : "") : faultInHeader(line);
            if (fault.isPresent()) {
                throw new ProjectException(
                        new Span(
                                file,
                                file.startOf(number),
                                file.startOf(number) + file.line(number).length()),
                        fault.get());
            }
            values.computeIfAbsent(words[0], key -> new ArrayList<>()).add(words[1]);
            headed = true;
        }
        return new ProjectSettings(
                values.getOrDefault("include", List.of()),
                values.getOrDefault("define", List.of()),
                values.getOrDefault("api", List.of()).reversed().stream()
                        .findFirst()
                        .map(Integer::valueOf),
                values.getOrDefault("silence", List.of()));
    }

    private static boolean isRemark(String line) {
        return line.isBlank() || line.strip().startsWith("#");
    }

    private static Optional<String> faultInHeader(String line) {
        if (line.replaceAll("\\s+", " ").equals(HEADER)) {
            return Optional.empty();
        }
        return Optional.of(
                line.matches("dmlw\\s+project\\s+\\d+")
                        ? "this project was written by a later DML Workbench; this one reads '" + HEADER + "'"
                        : "a project file starts with '" + HEADER + "'");
    }

    /** What is wrong with one setting, if anything. */
    public static Optional<String> faultIn(String key, String value) {
        String fault = switch (key) {
            case "include" -> isPath(value) ? "" : "'include' takes the path of a folder";
            case "define" ->
                Options.isDefinition(value) ? "" : "a definition is NAME=LITERAL, such as lanes=4, not '" + value + "'";
            case "api" -> value.matches("[67]") ? "" : "the API version is 6 or 7, not '" + value + "'";
            case "silence" -> Tag.isWarning(value) ? "" : "'" + value + "' is not the tag of a hint or a warning";
            default -> "there is no setting '" + key + "'; they are include, define, api and silence";
        };
        return Optional.of(fault).filter(text -> !text.isEmpty());
    }

    private static boolean isPath(String text) {
        try {
            return !Path.of(text).toString().isEmpty();
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** The text of a file with these settings. The comments and unchanged lines of its earlier text stay in place. */
    public String print(String earlier) {
        Map<String, Deque<String>> wanted = new LinkedHashMap<>();
        wanted.put("dmlw", new ArrayDeque<>(List.of(HEADER.substring("dmlw ".length()))));
        wanted.put("include", new ArrayDeque<>(includePaths));
        wanted.put("define", new ArrayDeque<>(definitions));
        wanted.put(
                "api", new ArrayDeque<>(apiVersion.map(String::valueOf).stream().toList()));
        wanted.put("silence", new ArrayDeque<>(silenced));
        StringBuilder text = new StringBuilder();
        for (String line : earlier.lines().toList()) {
            String key = line.strip().split("\\s+", 2)[0];
            Deque<String> left = wanted.getOrDefault(key, new ArrayDeque<>());
            text.append(isRemark(line) ? line + "\n" : left.isEmpty() ? "" : key + " " + left.remove() + "\n");
        }
        wanted.forEach((key, left) -> left.forEach(value -> text.append(key + " " + value + "\n")));
        return text.toString();
    }

    public ProjectSettings silencing(String tag) {
        return new ProjectSettings(
                includePaths,
                definitions,
                apiVersion,
                Stream.concat(silenced.stream(), Stream.of(tag)).distinct().toList());
    }

    /** These settings over others. {@code folder} holds the file. */
    Options over(Options base, Path folder) {
        return base.searchingFirst(includePaths.stream()
                        .map(path -> folder.resolve(path).normalize())
                        .toList())
                .defining(definitions)
                .withApi(apiVersion.orElse(base.apiVersion()))
                .withWarnings(Set.of(), Set.copyOf(silenced));
    }
}
