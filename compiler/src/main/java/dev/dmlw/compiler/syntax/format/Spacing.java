package dev.dmlw.compiler.syntax.format;

import dev.dmlw.compiler.syntax.antlr.DmlLexer;
import dev.dmlw.compiler.syntax.antlr.DmlParser;
import dev.dmlw.compiler.syntax.format.Piece.Gap;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Decides from a token's place in the grammar whether spaces stand around it. */
final class Spacing {
    private Spacing() {}

    static void apply(Piece piece, ParserRuleContext rule, TerminalNode token) {
        int place = rule.getRuleIndex();
        switch (piece.type) {
            case DmlLexer.SEMICOLON, DmlLexer.COMMA -> piece.before = Gap.NONE;
            case DmlLexer.OPEN_PAREN, DmlLexer.OPEN_BRACKET -> {
                piece.opens = true;
                piece.before = beforeBracket(piece, rule, token);
                piece.after = Gap.NONE;
            }
            case DmlLexer.CLOSE_PAREN, DmlLexer.CLOSE_BRACKET -> {
                piece.closes = true;
                piece.before = Gap.NONE;
            }
            case DmlLexer.OPEN_BRACE -> {
                piece.opens = place == DmlParser.RULE_initializer;
                piece.after = piece.opens ? Gap.AS_WRITTEN : Gap.SPACE;
            }
            case DmlLexer.CLOSE_BRACE -> {
                piece.closes = place == DmlParser.RULE_initializer;
                boolean empty = rule.getChild(rule.getChildCount() - 2) instanceof TerminalNode last
                        && last.getSymbol().getType() == DmlLexer.OPEN_BRACE;
                piece.before = piece.closes || empty ? Gap.AS_WRITTEN : Gap.SPACE;
            }
            case DmlLexer.COLON -> colon(piece, place);
            case DmlLexer.DOT -> around(piece, place == DmlParser.RULE_element ? Gap.SPACE : Gap.NONE, Gap.NONE);
            case DmlLexer.ARROW -> {
                Gap gap = place != DmlParser.RULE_suffix ? Gap.SPACE : mayBindMessage(rule) ? Gap.AS_WRITTEN : Gap.NONE;
                around(piece, gap, gap);
            }
            default -> operator(piece, place);
        }
        piece.tabular = piece.before != Gap.NONE;
    }

    private static void around(Piece piece, Gap before, Gap after) {
        piece.before = before;
        piece.after = after;
    }

    private static void operator(Piece piece, int place) {
        boolean word = Character.isLetter(piece.text.charAt(0));
        if (place == DmlParser.RULE_suffix && !word) {
            piece.before = Gap.NONE;
        } else if (place == DmlParser.RULE_unary || piece.type == DmlLexer.TYPEOF) {
            piece.after = word ? Gap.AS_WRITTEN : Gap.NONE;
        } else if (piece.type == DmlLexer.STAR && place != DmlParser.RULE_expression) {
            piece.after = Gap.NONE;
        }
    }

    private static void colon(Piece piece, int place) {
        switch (place) {
            case DmlParser.RULE_expression -> {}
            case DmlParser.RULE_bitRange, DmlParser.RULE_suffix -> around(piece, Gap.NONE, Gap.NONE);
            case DmlParser.RULE_parameter, DmlParser.RULE_method -> around(piece, Gap.AS_WRITTEN, Gap.AS_WRITTEN);
            default -> piece.before = Gap.NONE;
        }
    }

    private static Gap beforeBracket(Piece piece, ParserRuleContext rule, TerminalNode token) {
        boolean first = rule.getChild(0).equals(token);
        boolean attached = switch (rule.getRuleIndex()) {
            case DmlParser.RULE_suffix,
                    DmlParser.RULE_dimension,
                    DmlParser.RULE_declaratorSuffix,
                    DmlParser.RULE_hookDeclaration,
                    DmlParser.RULE_baseType -> true;
            case DmlParser.RULE_method -> rule.getToken(DmlLexer.OPEN_PAREN, 0).equals(token);
            case DmlParser.RULE_primary -> !first && rule.getStart().getType() != DmlLexer.EACH;
            case DmlParser.RULE_unary -> piece.type == DmlLexer.OPEN_BRACKET;
            default -> false;
        };
        return attached ? Gap.NONE : Gap.SPACE;
    }

    /** In {@code after hook -> name:}, the grammar sees a member access. */
    private static boolean mayBindMessage(ParserRuleContext suffix) {
        return suffix.getParent().getParent().getParent() instanceof DmlParser.AfterStatementContext after
                && after.when != null
                && after.when.getStop().equals(suffix.getStop());
    }
}
