package dev.dmlw.sim.assist;

import dev.dmlw.compiler.syntax.Token;
import dev.dmlw.sim.scenario.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a scenario for highlighting. */
public final class ScenarioTokens {
    private static final Pattern TOKEN = Pattern.compile(
            "(?<comment>#.*+)|(?<string>\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?)|(?<number>\\d[\\w.]*+)|[A-Za-z_][\\w.\\[\\]/-]*+|\\n");

    private ScenarioTokens() {}

    public static List<Token> of(String text) {
        List<Token> tokens = new ArrayList<>();
        List<String> line = new ArrayList<>();
        for (Matcher word = TOKEN.matcher(text); word.find(); ) {
            if (word.group().equals("\n")) {
                line.clear();
            } else {
                tokens.add(new Token(kind(word, line), word.start(), word.end()));
                line.add(word.group());
            }
        }
        return tokens;
    }

    private static Token.Kind kind(Matcher word, List<String> before) {
        if (word.group("comment") != null) {
            return Token.Kind.COMMENT;
        } else if (word.group("string") != null) {
            return Token.Kind.STRING;
        } else if (word.group("number") != null) {
            return Token.Kind.NUMBER;
        } else if (before.isEmpty() && word.group().equals("dmls")) {
            return Token.Kind.DIRECTIVE;
        }
        boolean known = before.size() < 3 && Vocabulary.after(before).contains(word.group());
        return !known ? Token.Kind.IDENTIFIER : before.isEmpty() ? Token.Kind.KEYWORD : Token.Kind.TYPE;
    }
}
