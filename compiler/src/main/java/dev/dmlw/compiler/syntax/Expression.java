package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression or an initializer as written. */
public sealed interface Expression {
    Span span();

    /** The value is unsigned, so a negative one stands for 2^63 or more. */
    record IntegerLiteral(Span span, long value) implements Expression {}

    record FloatLiteral(Span span, double value) implements Expression {}

    /** DML strings are bytes; see {@link ByteStrings}. */
    record StringLiteral(Span span, String bytes) implements Expression {}

    record Undefined(Span span) implements Expression {}

    /** A name, or one of {@code this}, {@code default} and {@code _}. */
    record Identifier(Span span, String name) implements Expression {}

    record Select(Span span, Expression base, Name member, boolean arrow) implements Expression {}

    /** An element or a bit. {@code bigEndian} is the bit order that applies if it is a bit. */
    record Index(Span span, Expression base, Expression index, boolean bigEndian) implements Expression {}

    /** One bit where {@code low} is missing. */
    record Slice(
            Span span,
            Expression base,
            Expression high,
            @Nullable Expression low,
            boolean bigEndian) implements Expression {}

    record Call(Span span, Expression callee, List<Expression> arguments) implements Expression {}

    record Unary(Span span, UnaryOperator operator, Expression operand) implements Expression {}

    record Binary(Span span, BinaryOperator operator, Expression left, Expression right) implements Expression {}

    /** {@code isStatic} for {@code #?}. */
    record Conditional(Span span, boolean isStatic, Expression condition, Expression then, Expression otherwise)
            implements Expression {}

    record Cast(Span span, Expression operand, TypeSyntax type) implements Expression {}

    record SizeOfType(Span span, TypeSyntax type) implements Expression {}

    record New(Span span, TypeSyntax type, @Nullable Expression count) implements Expression {}

    record ListOf(Span span, List<Expression> elements) implements Expression {}

    record EachIn(Span span, Name template, Expression within) implements Expression {}

    /** A bit number of a field in a file with {@code bitorder be}, which counts from the register's other end. */
    record BigEndianBit(Span span, Expression number) implements Expression {}

    /** Only as a whole initializer, or as the targets of an assignment. */
    record Tuple(Span span, List<Expression> elements) implements Expression {}

    /** Only as an initializer. There is a designator for every element or for none. */
    record Braces(Span span, List<Expression> elements, List<Name> designators, boolean partial)
            implements Expression {}

    /** Text that did not parse, and has been reported. */
    record Broken(Span span) implements Expression {}

    /** The operators with one operand. */
    enum UnaryOperator {
        NEGATE,
        PLUS,
        NOT,
        COMPLEMENT,
        ADDRESS,
        DEREFERENCE,
        PRE_INCREMENT,
        PRE_DECREMENT,
        POST_INCREMENT,
        POST_DECREMENT,
        SIZEOF,
        DEFINED,
        STRINGIFY
    }
}
