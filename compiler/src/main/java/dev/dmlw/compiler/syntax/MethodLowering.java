package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.syntax.Member.Qualifier;
import dev.dmlw.compiler.syntax.antlr.DmlParser;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Lowers a method, and checks that its keywords and signature go together. */
final class MethodLowering {
    private final ParseState state;
    private final TypeLowering types;
    private final StatementLowering statements;

    MethodLowering(ParseState state, TypeLowering types, StatementLowering statements) {
        this.state = state;
        this.types = types;
        this.statements = statements;
    }

    /** Empty where the method cannot be called as it is declared. */
    Optional<Member.Method> method(DmlParser.MethodContext rule) {
        Name name = state.declared(state.name(rule.name()));
        Set<Qualifier> qualifiers = EnumSet.noneOf(Qualifier.class);
        for (Qualifier qualifier : Qualifier.values()) {
            if (isPresent(rule, qualifier)) {
                qualifiers.add(qualifier);
            }
        }
        List<TypeSyntax.Declarator> inputs =
                rule.input().stream().map(this::input).toList();
        List<TypeSyntax.Declarator> outputs = types.declarations(rule.declarations());
        outputs.stream()
                .filter(output -> !output.name().isDiscard())
                .forEach(output -> state.report(
                        Tag.ERETARGNAME.at(output.name().span(), output.name().text())));
        boolean marked = rule.COLON() != null;
        Member.Method method = new Member.Method(
                name,
                Collections.unmodifiableSet(qualifiers),
                inputs,
                outputs.stream().map(TypeSyntax.Declarator::type).toList(),
                rule.block() == null
                        ? Member.Unstated.INSTANCE
                        : state.novelty(Feature.EXPLICIT_METHOD_DECLS, marked, marked, name.span()),
                rule.block() == null ? null : statements.block(rule.block()));
        Optional<String> mismatch = mismatch(method);
        mismatch.ifPresent(message -> state.misplaced(name.span(), message));
        return hasDistinctInputs(inputs)
                ? Optional.of(mismatch.isPresent() ? withBrokenBody(method) : method)
                : Optional.empty();
    }

    private static Member.Method withBrokenBody(Member.Method method) {
        Statement.Block body = new Statement.Block(method.span(), List.of(new Statement.Broken(method.span())));
        return new Member.Method(
                method.name(), method.qualifiers(), method.inputs(), method.outputs(), method.novelty(), body);
    }

    private static boolean isPresent(DmlParser.MethodContext rule, Qualifier qualifier) {
        Object keyword = switch (qualifier) {
            case SHARED -> rule.SHARED();
            case INLINE -> rule.INLINE();
            case INDEPENDENT -> rule.INDEPENDENT();
            case STARTUP -> rule.STARTUP();
            case MEMOIZED -> rule.MEMOIZED();
            case THROWS -> rule.THROWS();
            case DEFAULT -> rule.DEFAULT();
        };
        return keyword != null;
    }

    private TypeSyntax.Declarator input(DmlParser.InputContext rule) {
        return rule.INLINE() == null
                ? types.namedOrDiscarded(rule.declaration())
                : new TypeSyntax.Declarator(state.name(rule.name()), new TypeSyntax.Inline(state.span(rule)));
    }

    private static Optional<String> mismatch(Member.Method method) {
        boolean inlineInput = method.inputs().stream().anyMatch(input -> input.type() instanceof TypeSyntax.Inline);
        boolean yields = !method.outputs().isEmpty() || method.is(Qualifier.THROWS);
        if (inlineInput != method.is(Qualifier.INLINE)) {
            return Optional.of("'inline method' and an 'inline' parameter go together");
        } else if (inlineInput && method.body() == null) {
            return Optional.of("an inline method needs a body");
        } else if (!method.is(Qualifier.STARTUP)) {
            return Optional.empty();
        } else if (!method.inputs().isEmpty() || method.is(Qualifier.DEFAULT)) {
            return Optional.of("a startup method has no parameters and cannot be 'default'");
        } else if (yields != method.is(Qualifier.MEMOIZED)) {
            return Optional.of("a startup method is 'memoized' exactly when it returns values or throws");
        }
        return Optional.empty();
    }

    private boolean hasDistinctInputs(List<TypeSyntax.Declarator> inputs) {
        Set<String> seen = new HashSet<>();
        for (TypeSyntax.Declarator input : inputs) {
            if (!input.name().isDiscard() && !seen.add(input.name().text())) {
                state.report(Tag.EARGD.at(input.name().span(), input.name().text()));
                return false;
            }
        }
        return true;
    }
}
