package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.antlr.DmlLexer;
import dev.dmlw.compiler.syntax.antlr.DmlParser;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parse trees of types and declarators to {@link TypeSyntax}. */
final class TypeLowering {
    private final ParseState state;
    private final ExpressionLowering expressions;
    private final Literals literals;

    TypeLowering(ParseState state, ExpressionLowering expressions, Literals literals) {
        this.state = state;
        this.expressions = expressions;
        this.literals = literals;
    }

    TypeSyntax typeName(DmlParser.TypeNameContext rule) {
        Span span = state.span(rule);
        TypeSyntax type = base(rule.baseType(), rule.CONST() != null);
        for (DmlParser.PointersContext level = rule.pointers(); level != null; level = level.pointers()) {
            for (var mark : level.marks) {
                type = prefixed(mark.getType(), span, type);
            }
        }
        return type;
    }

    List<TypeSyntax.Declarator> declarations(DmlParser.@Nullable DeclarationsContext rule) {
        return rule == null
                ? List.of()
                : rule.declaration().stream().map(this::declaration).toList();
    }

    /** A declaration whose name enters a scope. */
    TypeSyntax.Declarator named(DmlParser.DeclarationContext rule) {
        TypeSyntax.Declarator declarator = declaration(rule);
        state.declared(declarator.name());
        return declarator;
    }

    /** A declaration whose name may be {@code _}, but not left out. */
    TypeSyntax.Declarator namedOrDiscarded(DmlParser.DeclarationContext rule) {
        TypeSyntax.Declarator declarator = declaration(rule);
        if (declarator.name().isDiscard() && !declarator.name().span().text().equals("_")) {
            state.misplaced(declarator.name().span(), "this needs both a type and a name");
        }
        return declarator;
    }

    TypeSyntax.Declarator declaration(DmlParser.DeclarationContext rule) {
        Span span = state.span(rule);
        TypeSyntax type = base(rule.baseType(), rule.CONST() != null);
        Name name = new Name("_", span);
        for (DmlParser.DeclaratorContext level = rule.declarator(); level != null; level = level.declarator()) {
            for (var prefix : level.prefixes) {
                type = prefixed(prefix.getType(), span, type);
            }
            for (DmlParser.DeclaratorSuffixContext suffix :
                    level.declaratorSuffix().reversed()) {
                type = suffix.expression() != null
                        ? new TypeSyntax.Array(span, type, expressions.expression(suffix.expression()))
                        : new TypeSyntax.Function(
                                span,
                                type,
                                suffix.declaration().stream()
                                        .map(this::declaration)
                                        .toList(),
                                suffix.ELLIPSIS() != null);
            }
            if (level.name() != null) {
                name = state.name(level.name());
                if (level.name().REGISTER() != null) {
                    state.misplaced(name.span(), "'register' is a reserved word");
                }
            }
        }
        return new TypeSyntax.Declarator(name, type);
    }

    private TypeSyntax prefixed(int token, Span span, TypeSyntax type) {
        return switch (token) {
            case DmlLexer.CONST -> new TypeSyntax.Const(span, type);
            case DmlLexer.VECT -> new TypeSyntax.Vector(span, type, state.has(Feature.SIMICS_UTIL_VECT));
            default -> new TypeSyntax.Pointer(span, type);
        };
    }

    private TypeSyntax base(DmlParser.BaseTypeContext rule, boolean isConst) {
        Span span = state.span(rule);
        TypeSyntax type = switch (rule) {
            case DmlParser.StructTypeContext struct -> struct(span, struct);
            case DmlParser.BitfieldsTypeContext bitfields -> bitfields(span, bitfields);
            case DmlParser.TypeofTypeContext typeof -> new TypeSyntax.TypeOf(span, expressions.operand(typeof.unary()));
            case DmlParser.SequenceTypeContext sequence -> new TypeSyntax.Sequence(span, state.name(sequence.name()));
            case DmlParser.HookTypeContext hook -> hook(span, hook.declarations());
            default -> new TypeSyntax.Named(span, state.name(rule).text());
        };
        return isConst ? new TypeSyntax.Const(span, type) : type;
    }

    TypeSyntax.Hook hook(Span span, DmlParser.@Nullable DeclarationsContext message) {
        List<TypeSyntax.Declarator> parts = declarations(message);
        parts.stream()
                .filter(part -> !part.name().isDiscard())
                .forEach(part -> state.misplaced(part.name().span(), "the parts of a hook's message have no names"));
        return new TypeSyntax.Hook(
                span, parts.stream().map(TypeSyntax.Declarator::type).toList());
    }

    private TypeSyntax struct(Span span, DmlParser.StructTypeContext rule) {
        if (rule.LAYOUT() == null) {
            return new TypeSyntax.Struct(
                    span, null, rule.declaration().stream().map(this::named).toList());
        }
        Span orderSpan = state.span(rule.STRING().getSymbol());
        String order = literals.string(orderSpan);
        if (!order.equals("big-endian") && !order.equals("little-endian")) {
            state.misplaced(orderSpan, "a layout is \"big-endian\" or \"little-endian\"");
        }
        return new TypeSyntax.Struct(
                span,
                order,
                rule.declaration().stream().map(this::namedOrDiscarded).toList());
    }

    private TypeSyntax bitfields(Span span, DmlParser.BitfieldsTypeContext rule) {
        List<DmlParser.DeclarationContext> declarations = rule.declaration();
        List<DmlParser.BitRangeContext> ranges = rule.bitRange();
        List<TypeSyntax.BitMember> members = new ArrayList<>();
        for (int i = 0; i < declarations.size(); i++) {
            List<Expression> ends = expressions.expressions(ranges.get(i).expression());
            members.add(new TypeSyntax.BitMember(named(declarations.get(i)), ends.getFirst(), ends.getLast()));
        }
        long width = literals.integer(state.span(rule.INTEGER().getSymbol()));
        return new TypeSyntax.Bitfields(span, width, List.copyOf(members), state.bigEndianBits());
    }
}
