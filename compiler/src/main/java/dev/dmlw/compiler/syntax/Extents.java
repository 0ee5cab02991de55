package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.source.Span;
import java.util.IdentityHashMap;
import java.util.Optional;

/** Where the members of one file begin and end, for the tools that show and change them. */
public final class Extents {
    private final IdentityHashMap<Member, Span> wholes = new IdentityHashMap<>();
    private final IdentityHashMap<Member, Span> bodies = new IdentityHashMap<>();
    private final IdentityHashMap<Member, Span> otherwise = new IdentityHashMap<>();

    Extents() {}

    void noteWhole(Member member, Span span) {
        if (!(member instanceof Member.ObjectDeclaration)) {
            wholes.put(member, span);
        }
    }

    void noteBody(Member member, Span span) {
        bodies.put(member, span);
    }

    void noteOtherwise(Member.If test, Span span) {
        otherwise.put(test, span);
    }

    /** From its first word to its end. Empty for what the head of an object or template abbreviates. */
    public Optional<Span> of(Member member) {
        return member instanceof Member.ObjectDeclaration object
                ? Optional.of(object.extent())
                : Optional.ofNullable(wholes.get(member));
    }

    /** The braces of an object, template, {@code in each} or method, or the first pair of an {@code #if}. */
    public Optional<Span> body(Member member) {
        return member instanceof Member.Method method
                ? Optional.ofNullable(method.body()).map(Statement::span)
                : Optional.ofNullable(bodies.get(member));
    }

    /** What follows {@code #else}. */
    public Optional<Span> otherwise(Member.If test) {
        return Optional.ofNullable(otherwise.get(test));
    }
}
