package dev.dmlw.editor.parts;

import dev.dmlw.compiler.syntax.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits C well enough to colour it and to pair its brackets. */
final class CTokens {
    // Possessive quantifiers keep the matcher from recursing on long strings.
    private static final Pattern TOKEN = Pattern.compile("""
            (?<COMMENT>//.*+|/\\*(?s:.*?)(?:\\*/|\\z)|^\\#line\\b.*+)\
            |(?<DIRECTIVE>^[ \\t]*+\\#[ \\t]*+\\w++)\
            |(?<STRING>"(?:[^"\\\\\\n]++|\\\\.)*+"|'(?:[^'\\\\\\n]++|\\\\.)*+')\
            |(?<NUMBER>\\d[\\w.]*+)\
            |(?<OPERATOR>[(){}\\[\\]])\
            |(?<word>\\w++)""", Pattern.MULTILINE);
    private static final List<Token.Kind> GROUPS = List.of(
            Token.Kind.OPERATOR, Token.Kind.NUMBER, Token.Kind.COMMENT, Token.Kind.DIRECTIVE, Token.Kind.STRING);
    private static final Pattern KEYWORD = Pattern.compile("break|case|const|continue|default|do|else|enum|extern|for"
            + "|goto|if|inline|return|sizeof|static|struct|switch|typedef|union|volatile|while|true|false|NULL");
    private static final Pattern TYPE =
            Pattern.compile("bool|char|double|float|long|short|(un)?signed|void|u?int\\d*|\\w+_t");

    private CTokens() {}

    static List<Token> of(String text) {
        List<Token> tokens = new ArrayList<>();
        Map<String, Token.Kind> words = new HashMap<>();
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            String word = token.group("word");
            tokens.add(new Token(
                    word == null ? groupOf(token) : words.computeIfAbsent(word, CTokens::kindOf),
                    token.start(),
                    token.end()));
        }
        return tokens;
    }

    private static Token.Kind groupOf(Matcher token) {
        return GROUPS.stream()
                .filter(kind -> token.start(kind.name()) >= 0)
                .findFirst()
                .orElseThrow();
    }

    private static Token.Kind kindOf(String word) {
        if (KEYWORD.matcher(word).matches()) {
            return Token.Kind.KEYWORD;
        }
        return TYPE.matcher(word).matches() ? Token.Kind.TYPE : Token.Kind.IDENTIFIER;
    }
}
