package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.syntax.antlr.DmlLexer;
import dev.dmlw.compiler.syntax.antlr.DmlParser;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;

/**
 * Gets the parser past a mistake. A closing token that is plainly missing is made up. Any other mistake costs the
 * member or statement that it is in, and no more: that rule is marked with the exception, and those around it are
 * whole.
 */
final class Recovery extends DefaultErrorStrategy {
    private final ParseState state;
    private int lastReported = -1;

    Recovery(ParseState state) {
        this.state = state;
    }

    @Override
    public void reportError(Parser parser, RecognitionException error) {
        Token found = error.getOffendingToken();
        if (isNew(found)) {
            IntervalSet expected =
                    error instanceof InputMismatchException ? error.getExpectedTokens() : new IntervalSet();
            state.broken(SyntaxMessages.unexpected(state, parser, found, expected));
        }
    }

    private boolean isNew(Token found) {
        boolean isNew = found.getTokenIndex() > lastReported;
        lastReported = Math.max(lastReported, found.getTokenIndex());
        return isNew;
    }

    @Override
    public void recover(Parser parser, RecognitionException error) {
        ParserRuleContext rule = parser.getContext();
        if (!(rule instanceof DmlParser.MemberContext
                || rule instanceof DmlParser.StatementContext
                || rule instanceof DmlParser.CaseItemContext
                || rule instanceof DmlParser.FileContext)) {
            throw error;
        }
        skip(parser.getTokenStream(), rule.getStart().getTokenIndex(), error.getOffendingToken());
    }

    /** Moves past the construct that starts at token {@code from}, and at least past its first token. */
    private void skip(TokenStream tokens, int from, Token fault) {
        tokens.seek(from);
        boolean forHeader = tokens.LA(1) == DmlLexer.FOR;
        int indent = tokens.LT(1).getCharPositionInLine();
        int braces = 0;
        while (tokens.LA(1) != Token.EOF) {
            Token token = tokens.LT(1);
            boolean reached = token.getTokenIndex() >= fault.getTokenIndex();
            if (reached && braces == 0 && token.getTokenIndex() > from) {
                boolean nextConstruct = token.getLine() > tokens.LT(-1).getLine()
                        && token.getCharPositionInLine() <= indent
                        && token.getTokenIndex() > fault.getTokenIndex()
                        && token.getType() != DmlLexer.OPEN_BRACE;
                if (nextConstruct || token.getType() == DmlLexer.CLOSE_BRACE) {
                    break;
                }
            }
            tokens.consume();
            braces += token.getType() == DmlLexer.OPEN_BRACE ? 1 : token.getType() == DmlLexer.CLOSE_BRACE ? -1 : 0;
            boolean ends = token.getType() == DmlLexer.CLOSE_BRACE
                    ? !continues(tokens.LT(1), token)
                    : token.getType() == DmlLexer.SEMICOLON && !forHeader;
            if (reached && braces <= 0 && ends) {
                break;
            }
        }
    }

    /** Whether the token after a closing brace belongs to the same construct. */
    private static boolean continues(Token next, Token brace) {
        return switch (next.getType()) {
            case DmlLexer.ELSE, DmlLexer.HASH_ELSE, DmlLexer.CATCH, DmlLexer.SEMICOLON -> true;
            case DmlLexer.IDENTIFIER, DmlLexer.COMMA, DmlLexer.CLOSE_PAREN -> next.getLine() == brace.getLine();
            default -> false;
        };
    }

    @Override
    public Token recoverInline(Parser parser) {
        TokenStream tokens = parser.getTokenStream();
        Token found = tokens.LT(1);
        Token previous = tokens.LT(-1);
        IntervalSet expected = parser.getExpectedTokens();
        if (previous == null || expected.size() != 1 || !isPlainlyMissing(expected.getMinElement(), previous, found)) {
            throw new InputMismatchException(parser);
        }
        if (isNew(found)) {
            state.broken(SyntaxMessages.missing(state, parser, expected.getMinElement(), previous, found));
        }
        return previous;
    }

    private static boolean isPlainlyMissing(int wanted, Token previous, Token found) {
        int type = found.getType();
        return switch (wanted) {
            case DmlLexer.SEMICOLON ->
                found.getLine() > previous.getLine() || type == DmlLexer.CLOSE_BRACE || type == Token.EOF;
            case DmlLexer.CLOSE_PAREN, DmlLexer.CLOSE_BRACKET ->
                type == DmlLexer.SEMICOLON || type == DmlLexer.OPEN_BRACE;
            case DmlLexer.CLOSE_BRACE -> type == Token.EOF;
            default -> false;
        };
    }

    /** Between the items of a list, skips what can start none, so that the list goes on. */
    @Override
    public void sync(Parser parser) {
        ParserRuleContext rule = parser.getContext();
        if (!(rule instanceof DmlParser.BodyContext
                || rule instanceof DmlParser.BlockContext
                || rule instanceof DmlParser.CasesContext
                || rule instanceof DmlParser.FileContext)) {
            return;
        }
        TokenStream tokens = parser.getTokenStream();
        IntervalSet starts = parser.getATN().nextTokens(parser.getATN().states.get(parser.getState()));
        while (tokens.LA(1) != Token.EOF && !starts.contains(tokens.LA(1))) {
            Token found = tokens.LT(1);
            if (isNew(found)) {
                state.broken(SyntaxMessages.unexpected(state, parser, found, new IntervalSet()));
            }
            skip(tokens, found.getTokenIndex(), found);
        }
    }
}
