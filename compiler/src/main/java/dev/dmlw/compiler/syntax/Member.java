package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.source.Span;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A declaration in a file, a template or an object. */
public sealed interface Member {
    /** Where messages about it point: its name, or else its keyword. */
    Span span();

    /** A member that takes a name in its scope. */
    sealed interface Named extends Member {
        Name name();

        @Override
        default Span span() {
            return name().span();
        }
    }

    /** A member that may only stand at top level. */
    sealed interface Global extends Member {}

    /** The short forms for size, offset, bit range, description and templates have become members of the body. */
    record ObjectDeclaration(
            Name name, Span extent, ObjectKind kind, Novelty novelty, List<Dimension> dimensions, List<Member> body)
            implements Named {}

    /** The size is missing where it is written {@code ...}. */
    record Dimension(Name index, @Nullable Expression size) {}

    /** A declaration with neither a value nor {@code auto} is abstract. */
    record Parameter(
            Name name, @Nullable TypeSyntax type, @Nullable Expression value, Binding binding, Novelty novelty)
            implements Named {}

    /** Abstract where the body is missing. */
    record Method(
            Name name,
            Set<Qualifier> qualifiers,
            List<TypeSyntax.Declarator> inputs,
            List<TypeSyntax> outputs,
            Novelty novelty,
            Statement.@Nullable Block body)
            implements Named {
        public boolean is(Qualifier qualifier) {
            return qualifiers.contains(qualifier);
        }
    }

    record Variable(
            Name name,
            boolean saved,
            TypeSyntax type,
            @Nullable Expression initializer) implements Named {}

    record Hook(Name name, boolean shared, TypeSyntax.Hook type, List<Expression> dimensions) implements Named {}

    record Is(Span span, List<Name> templates) implements Member {}

    record InEach(Span span, List<Name> templates, List<Member> body) implements Member {}

    /** {@code testsVersionOnly} where the condition names nothing but {@code dml_1_2}, true and false. */
    record If(Span span, Expression condition, boolean testsVersionOnly, List<Member> then, List<Member> otherwise)
            implements Member {}

    record ErrorDirective(Span span, String message) implements Member {}

    record Template(Name name, List<Member> body) implements Named, Global {}

    record Typedef(Name name, boolean external, TypeSyntax type) implements Named, Global {}

    record Extern(Name name, TypeSyntax type) implements Named, Global {}

    record Constant(Name name, Expression value) implements Named, Global {}

    record LogGroup(Name name) implements Named, Global {}

    record Import(Span span, String path) implements Global {}

    /** C text; the span is that of the text alone. */
    record Verbatim(Span span, boolean footer) implements Global {}

    record Export(Span span, Expression method, Expression name) implements Global {}

    /** How a parameter gets its value. */
    enum Binding {
        ABSTRACT,
        FINAL,
        DEFAULT,
        AUTO
    }

    /** Whether a declaration says that it is new, which only the provisional features let it. */
    sealed interface Novelty {}

    /** The file does not say. */
    enum Unstated implements Novelty {
        INSTANCE
    }

    /** {@code feature} is where the file turns the rule on. */
    record Stated(boolean isNew, Span feature) implements Novelty {}

    /** The keywords around a method's signature. */
    enum Qualifier {
        SHARED,
        INLINE,
        INDEPENDENT,
        STARTUP,
        MEMOIZED,
        THROWS,
        DEFAULT
    }
}
