package dev.dmlw.compiler.assist;

import dev.dmlw.compiler.syntax.Expression;
import dev.dmlw.compiler.syntax.FileParser;
import dev.dmlw.compiler.syntax.Token;
import dev.dmlw.compiler.syntax.Tokenizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What stands before the caret, by its tokens, since the line that is being typed seldom parses.
 *
 * @param before the tokens before the word being typed, nearest first and without comments
 * @param start where that word starts
 * @param within the string, comment or C block that the caret is in
 */
record Lookback(String text, int caret, int start, List<Token> before, Optional<Token> within) {
    private static final Set<Token.Kind> OPAQUE = EnumSet.of(Token.Kind.STRING, Token.Kind.COMMENT, Token.Kind.C_CODE);

    /** A call that is not closed yet, and the commas since its parenthesis. */
    record OpenCall(Expression callee, int commas) {}

    /** {@code boundary} is the start of some earlier token; what lies before it is not read. */
    static Lookback from(String text, int boundary, int caret) {
        // A character more makes the token that the caret is in, if any, reach past it.
        List<Token> tokens = Tokenizer.tokens(text.substring(boundary, caret) + "x").stream()
                .map(token -> new Token(token.kind(), boundary + token.start(), boundary + token.end()))
                .toList();
        Token last = tokens.getLast();
        List<Token> before = tokens.subList(0, tokens.size() - 1).reversed().stream()
                .filter(token -> token.kind() != Token.Kind.COMMENT)
                .toList();
        return new Lookback(
                text, caret, last.start(), before, Optional.of(last).filter(it -> OPAQUE.contains(it.kind())));
    }

    String typed() {
        return text.substring(start, caret);
    }

    boolean continuesNumber() {
        return !before.isEmpty()
                && before.getFirst().kind() == Token.Kind.NUMBER
                && before.getFirst().end() == start;
    }

    /** The token some steps back, from 0; empty before the start of the text. */
    String word(int back) {
        return back < before.size()
                ? text.substring(before.get(back).start(), before.get(back).end())
                : "";
    }

    /** Whether the token some steps back ends a member or statement, or opens a list of them. */
    boolean endsItem(int back) {
        return Set.of("", ";", "{", "}").contains(word(back))
                || before.get(back).kind() == Token.Kind.C_CODE;
    }

    /** The operand that ends some steps back: names, selections, indices, calls and casts. */
    Optional<Expression> operandEndingAt(int back) {
        int first = back;
        while (first < before.size()) {
            if (word(first).equals(")") || word(first).equals("]")) {
                first = opening(first + 1);
                if (!isName(first + 1) && !Set.of(")", "]", "cast").contains(word(first + 1))) {
                    break;
                }
                first++;
            } else if (word(first + 1).equals(".") || word(first + 1).equals("->")) {
                first += 2;
            } else {
                break;
            }
        }
        return first >= before.size()
                ? Optional.empty()
                : FileParser.parseExpression(text.substring(
                        before.get(first).start(), before.get(back).end()));
    }

    private boolean isName(int back) {
        return back < before.size()
                && (before.get(back).kind() == Token.Kind.IDENTIFIER
                        || Set.of("this", "default").contains(word(back)));
    }

    /** How far back the innermost bracket is that is open there; past the start if the statement has none. */
    int opening(int from) {
        int depth = 0;
        for (int back = from; back < before.size() && !word(back).equals(";"); back++) {
            depth += Set.of(")", "]", "}").contains(word(back))
                    ? 1
                    : Set.of("(", "[", "{").contains(word(back)) ? -1 : 0;
            if (depth < 0) {
                return back;
            }
        }
        return before.size();
    }

    Optional<OpenCall> openCall() {
        int from = 0;
        for (int open = opening(0); open < before.size() - 1; open = opening(from)) {
            if (word(open).equals("(") && isName(open + 1) && !word(open + 2).equals("method")) {
                int parenthesis = open;
                int commas = (int) IntStream.range(0, open)
                        .filter(back -> word(back).equals(",") && opening(back) == parenthesis)
                        .count();
                return operandEndingAt(open + 1).map(callee -> new OpenCall(callee, commas));
            }
            from = open + 1;
        }
        return Optional.empty();
    }
}
