package dev.dmlw.compiler.syntax.format;

import dev.dmlw.compiler.syntax.antlr.DmlLexer;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** A token or a comment, with how it stood in the source and what the grammar says about its place. */
final class Piece {
    /** What a token asks of the space on one side of it. Of two wishes, the later here wins. */
    enum Gap {
        SPACE,
        /** A space if there was one. */
        AS_WRITTEN,
        NONE
    }

    /** An indentation: that of the line on which another piece stands, and some levels more. */
    record Anchor(@Nullable Piece owner, int levels) {}

    final int type;
    final String text;
    /** From 0, with tabs expanded. */
    final int sourceColumn;

    final int sourceLine;
    /** The width of the space before it on its line. */
    final int sourceGap;

    int breaksBefore;
    Gap before = Gap.SPACE;
    Gap after = Gap.SPACE;
    /** Whether it may stay in a column with its like on a neighbouring line. */
    boolean tabular;
    /** Whether it opens or closes brackets in which lines continue one construct. */
    boolean opens;

    boolean closes;
    /** Its indentation if it starts a line; missing where it only continues a construct. */
    @Nullable
    Anchor anchor;
    /** For a closing brace or a label, the indentation of the statements before it. */
    @Nullable
    Anchor inner;
    /** The first piece of the innermost member or statement. */
    Piece item = this;

    /** Once printed: its column, and the indentation of its line. */
    int column;

    int lineIndent;

    Piece(int type, String text, int sourceLine, int sourceColumn, int breaksBefore, int sourceGap) {
        this.type = type;
        this.text = text;
        this.sourceLine = sourceLine;
        this.sourceColumn = sourceColumn;
        this.breaksBefore = breaksBefore;
        this.sourceGap = sourceGap;
    }

    boolean isComment() {
        return type == DmlLexer.COMMENT;
    }

    void startLine() {
        breaksBefore = Math.max(1, breaksBefore);
    }

    /** The pieces of a text, each at its token's index. */
    static List<Piece> of(String text, List<Token> tokens) {
        List<Piece> pieces = new ArrayList<>(tokens.size());
        int column = 0;
        int at = 0;
        for (Token token : tokens.subList(0, tokens.size() - 1)) {
            int endOfLast = column;
            int breaks = (int) text.substring(at, token.getStartIndex())
                    .chars()
                    .filter(c -> c == '\n')
                    .count();
            column = advance(column, text, at, token.getStartIndex());
            pieces.add(new Piece(
                    token.getType(),
                    token.getText(),
                    token.getLine(),
                    column,
                    breaks,
                    breaks == 0 ? column - endOfLast : 0));
            at = token.getStopIndex() + 1;
            column = advance(column, text, token.getStartIndex(), at);
        }
        return pieces;
    }

    /** The column after some text. */
    static int advance(int start, String text, int from, int to) {
        int column = start;
        for (int i = from; i < to; i++) {
            column = switch (text.charAt(i)) {
                case '\n' -> 0;
                case '\t' -> column + 8 - column % 8;
                default -> column + 1;
            };
        }
        return column;
    }
}
