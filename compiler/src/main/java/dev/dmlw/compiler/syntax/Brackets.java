package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.source.Search;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The brackets of any text that pair up, and the stretches that can be folded away.
 *
 * @param pairs by their opening bracket
 * @param folds braces, comments and C blocks over several lines, by their start
 */
public record Brackets(List<Pair> pairs, List<Pair> folds) {
    public static final Brackets NONE = new Brackets(List.of(), List.of());

    private static final String OPENING = "([{";
    private static final String CLOSING = ")]}";

    /** The offsets of the first and the last character. */
    public record Pair(int open, int close) {}

    public static Brackets of(String text) {
        return of(text, Tokenizer.tokens(text));
    }

    /** A closing brace gives up the brackets that are open inside it; other strays are passed over. */
    public static Brackets of(String text, List<Token> tokens) {
        List<Pair> pairs = new ArrayList<>();
        List<Pair> folds = new ArrayList<>();
        Deque<Integer> open = new ArrayDeque<>();
        for (Token token : tokens) {
            char c = text.charAt(token.start());
            if (token.kind() == Token.Kind.COMMENT || token.kind() == Token.Kind.C_CODE) {
                folds.add(new Pair(token.start(), token.end() - 1));
            } else if (OPENING.indexOf(c) >= 0) {
                open.push(token.start());
            } else if (CLOSING.indexOf(c) >= 0) {
                while (c == '}' && !open.isEmpty() && text.charAt(open.peek()) != '{') {
                    open.pop();
                }
                if (!open.isEmpty() && text.charAt(open.peek()) == OPENING.charAt(CLOSING.indexOf(c))) {
                    pairs.add(new Pair(open.pop(), token.start()));
                }
            }
        }
        pairs.stream().filter(pair -> text.charAt(pair.open()) == '{').forEach(folds::add);
        folds.removeIf(fold -> text.indexOf('\n', fold.open(), fold.close()) < 0);
        pairs.sort(Comparator.comparingInt(Pair::open));
        folds.sort(Comparator.comparingInt(Pair::open));
        return new Brackets(List.copyOf(pairs), List.copyOf(folds));
    }

    /** The pair with a bracket just before a caret, or else just after it. */
    public Optional<Pair> beside(int caret) {
        return withBracketAt(caret - 1).or(() -> withBracketAt(caret));
    }

    private Optional<Pair> withBracketAt(int offset) {
        return pairs.subList(0, Search.countWhile(pairs, pair -> pair.open() <= offset)).reversed().stream()
                .filter(pair -> pair.close() >= offset)
                .findFirst()
                .filter(pair -> pair.open() == offset || pair.close() == offset);
    }
}
