package dev.dmlw.sim.assist;

import dev.dmlw.compiler.assist.Assistant;
import dev.dmlw.compiler.assist.Completion;
import dev.dmlw.compiler.assist.Hover;
import dev.dmlw.compiler.assist.Snippet;
import dev.dmlw.compiler.check.SymbolKind;
import dev.dmlw.sim.scenario.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Completes the words of a scenario, and the names of its system. */
record ScenarioAssistant(Map<String, ScenarioAnalysis.Named> names, String text) implements Assistant {
    private static final Pattern NAME = Pattern.compile("[\\w.\\[\\]]+");
    private static final Map<String, Set<String>> KINDS_BY_VERB = Map.of(
            "read", Set.of("register", "field", "bank", "ram", "space"),
            "write", Set.of("register", "field", "bank", "ram", "space"),
            "probe", Set.of("connect"),
            "raise", Set.of("port", "source"),
            "lower", Set.of("port", "source"),
            "send", Set.of("terminal"));

    @Override
    public List<Completion> completions(int offset) {
        String line = text.substring(text.lastIndexOf('\n', offset - 1) + 1, offset);
        if (line.contains("#") || line.contains("\"")) {
            return List.of();
        }
        List<String> words = List.of(line.stripLeading().split("\\s+", -1));
        List<String> before = words.subList(0, words.size() - 1);
        String typed = words.getLast();
        Stream<Completion> fixed = Vocabulary.after(before).stream()
                .map(word -> Completion.word(word, SymbolKind.KEYWORD, "", offset - typed.length()));
        Stream<Completion> named =
                Vocabulary.takesName(before) ? named(before.getFirst(), typed, offset) : Stream.empty();
        return Completion.matching(
                        typed.substring(typed.lastIndexOf('.') + 1),
                        Stream.concat(named, fixed.filter(it -> it.label().startsWith(typed))),
                        Completion::label)
                .toList();
    }

    /** What has been typed up to the last dot stays, with its indices. */
    private Stream<Completion> named(String verb, String typed, int offset) {
        String outer = ScenarioAnalysis.withoutIndices(typed.substring(0, typed.lastIndexOf('.') + 1));
        int start = offset - typed.length() + typed.lastIndexOf('.') + 1;
        return names.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(outer))
                .filter(entry -> KINDS_BY_VERB
                        .getOrDefault(verb, Set.of(entry.getValue().kind()))
                        .contains(entry.getValue().kind()))
                .map(entry -> {
                    String rest = entry.getKey().substring(outer.length());
                    return new Completion(
                            rest,
                            SymbolKind.OBJECT,
                            entry.getValue().kind(),
                            entry.getValue().description(),
                            start,
                            Snippet.literal(rest));
                });
    }

    @Override
    public Optional<Hover> hover(int offset) {
        return NAME.matcher(text)
                .region(text.lastIndexOf('\n', offset - 1) + 1, text.length())
                .results()
                .filter(word -> word.end() >= offset)
                .findFirst()
                .filter(word -> word.start() <= offset)
                .map(word -> ScenarioAnalysis.withoutIndices(word.group()))
                .flatMap(name -> Optional.ofNullable(names.get(name))
                        .map(it -> new Hover(it.kind() + " " + name, List.of(), it.description())));
    }
}
