package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type as written, with C's inside-out declarators turned the right way. */
public sealed interface TypeSyntax {
    Span span();

    /** The same, without an outermost {@code const}. */
    default TypeSyntax unqualified() {
        return this instanceof Const qualified ? qualified.base() : this;
    }

    record Named(Span span, String name) implements TypeSyntax {}

    record Const(Span span, TypeSyntax base) implements TypeSyntax {}

    record Pointer(Span span, TypeSyntax target) implements TypeSyntax {}

    /** {@code permitted} where the file has the provisional feature. */
    record Vector(Span span, TypeSyntax element, boolean permitted) implements TypeSyntax {}

    record Array(Span span, TypeSyntax element, Expression size) implements TypeSyntax {}

    record Function(Span span, TypeSyntax result, List<Declarator> parameters, boolean variadic)
            implements TypeSyntax {}

    /** A layout where it has a byte order. */
    record Struct(Span span, @Nullable String byteOrder, List<Declarator> members) implements TypeSyntax {}

    record Bitfields(Span span, long width, List<BitMember> members, boolean bigEndian) implements TypeSyntax {}

    record TypeOf(Span span, Expression operand) implements TypeSyntax {}

    record Sequence(Span span, Name template) implements TypeSyntax {}

    record Hook(Span span, List<TypeSyntax> message) implements TypeSyntax {}

    /** Stands for the type of an {@code inline} parameter, which each call decides. */
    record Inline(Span span) implements TypeSyntax {}

    /** A name with a type. Where the name is left out it is {@code _}. */
    record Declarator(Name name, TypeSyntax type) {}

    /** One member of a bitfields type. */
    record BitMember(Declarator declarator, Expression high, Expression low) {}
}
