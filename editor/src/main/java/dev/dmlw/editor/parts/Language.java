package dev.dmlw.editor.parts;

import dev.dmlw.compiler.syntax.Token;
import dev.dmlw.compiler.syntax.Tokenizer;
import dev.dmlw.editor.view.StyleRun;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of text that the editor can colour. */
public enum Language {
    DML,
    C,
    PLAIN;

    // Possessive quantifiers keep the matcher from recursing on long strings.
    private static final Pattern C_TOKEN = Pattern.compile("""
            (?<comment>//.*+|/\\*(?s:.*?)(?:\\*/|\\z)|^\\#line\\b.*+)\
            |(?<directive>^[ \\t]*+\\#[ \\t]*+\\w++)\
            |(?<string>"(?:[^"\\\\\\n]++|\\\\.)*+"|'(?:[^'\\\\\\n]++|\\\\.)*+')\
            |(?<number>\\d[\\w.]*+)\
            |(?<word>\\w++)""", Pattern.MULTILINE);
    private static final List<String> C_STYLES = List.of("comment", "directive", "string", "number");
    private static final Pattern C_KEYWORD = Pattern.compile("break|case|const|continue|default|do|else|enum|extern|for"
            + "|goto|if|inline|return|sizeof|static|struct|switch|typedef|union|volatile|while|true|false|NULL");
    private static final Pattern C_TYPE =
            Pattern.compile("bool|char|double|float|long|short|(un)?signed|void|u?int\\d*|\\w+_t");

    public static Language of(String fileName) {
        return switch (fileName.substring(fileName.lastIndexOf('.') + 1)) {
            case "dml" -> DML;
            case "c", "h" -> C;
            default -> PLAIN;
        };
    }

    /** The coloured parts of a text, in order and without overlaps. */
    public List<StyleRun> runs(String text) {
        return switch (this) {
            case DML -> dmlRuns(text);
            case C -> cRuns(text);
            case PLAIN -> List.of();
        };
    }

    private static List<StyleRun> dmlRuns(String text) {
        List<StyleRun> runs = new ArrayList<>();
        for (Token token : Tokenizer.tokens(text)) {
            String style = switch (token.kind()) {
                case KEYWORD -> "keyword";
                case TYPE -> "type";
                case DIRECTIVE, C_CODE -> "directive";
                case NUMBER -> "number";
                case STRING -> "string";
                case COMMENT -> "comment";
                case IDENTIFIER, OPERATOR, INVALID -> "";
            };
            if (!style.isEmpty()) {
                runs.add(new StyleRun(token.start(), token.end(), style));
            }
        }
        return runs;
    }

    private static List<StyleRun> cRuns(String text) {
        List<StyleRun> runs = new ArrayList<>();
        Map<String, String> wordStyles = new HashMap<>();
        for (Matcher token = C_TOKEN.matcher(text); token.find(); ) {
            String word = token.group("word");
            String style = word == null ? groupStyle(token) : wordStyles.computeIfAbsent(word, Language::wordStyle);
            if (!style.isEmpty()) {
                runs.add(new StyleRun(token.start(), token.end(), style));
            }
        }
        return runs;
    }

    private static String groupStyle(Matcher token) {
        return C_STYLES.stream()
                .filter(group -> token.start(group) >= 0)
                .findFirst()
                .orElseThrow();
    }

    private static String wordStyle(String word) {
        if (C_KEYWORD.matcher(word).matches()) {
            return "keyword";
        }
        return C_TYPE.matcher(word).matches() ? "type" : "";
    }
}
