package dev.dmlw.compiler.syntax;

/** A token for highlighting, from {@code start} up to but not including {@code end}. */
public record Token(Kind kind, int start, int end) {
    /** What a token looks like, without regard to what its name means. */
    public enum Kind {
        KEYWORD,
        /** A built-in type such as {@code uint32}. */
        TYPE,
        /** {@code #if} and its relatives. */
        DIRECTIVE,
        IDENTIFIER,
        NUMBER,
        STRING,
        COMMENT,
        /** The C text of a header or footer. */
        C_CODE,
        OPERATOR,
        INVALID
    }
}
