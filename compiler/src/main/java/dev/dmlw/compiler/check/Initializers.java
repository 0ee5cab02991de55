package dev.dmlw.compiler.check;

import dev.dmlw.compiler.diagnostics.CompileError;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.syntax.Expression;
import dev.dmlw.compiler.syntax.Name;
import dev.dmlw.compiler.typed.Expr;
import dev.dmlw.compiler.typed.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Initializers: an expression or braces, for a known type. */
final class Initializers {
    private final Context context;

    Initializers(Context context) {
        this.context = context;
    }

    Expr evaluate(Expression initializer, Type type, Scope scope) {
        if (initializer instanceof Expression.Braces braces) {
            return switch (type.real()) {
                case Type.Array array -> array(braces, type, array, scope);
                case Type.Struct struct -> struct(braces, type, struct, scope);
                case Type.Int integer when !integer.members().isEmpty() -> bitfields(braces, type, integer, scope);
                default ->
                    throw invalid(
                            braces, "braces need an array, struct, layout or bitfields, and this is '" + type + "'");
            };
        }
        if (type.real() instanceof Type.Array && !(initializer instanceof Expression.Broken)) {
            throw invalid(initializer, "an array needs its elements in braces");
        }
        return context.conversions.store(context.evaluator.value(initializer, scope), type, initializer.span());
    }

    /** The initializer of a session or saved variable, which is evaluated before the device runs any code. */
    Expr evaluateStatic(Expression initializer, Type type, Scope scope) {
        Expr value = evaluate(initializer, type, scope);
        if (value.hasEffects()
                || value.any(part ->
                        part instanceof Expr.State || part instanceof Expr.Selected || part instanceof Expr.Self)) {
            throw invalid(initializer, "it must be constant; compute other values in init()");
        }
        return value;
    }

    private Expr array(Expression.Braces braces, Type type, Type.Array array, Scope scope) {
        if (array.length().isEmpty() || !braces.designators().isEmpty()) {
            throw invalid(braces, "an array takes no designators, and needs a constant size");
        }
        requireCount(braces, array.length().getAsLong());
        Map<Integer, Expr> parts = new LinkedHashMap<>();
        braces.elements().forEach(element -> parts.put(parts.size(), evaluate(element, array.element(), scope)));
        return new Expr.Aggregate(parts, type);
    }

    private Expr struct(Expression.Braces braces, Type type, Type.Struct struct, Scope scope) {
        List<Type.Struct.Field> fields = struct.fields();
        return new Expr.Aggregate(
                members(
                        braces,
                        fields.stream().map(Type.Struct.Field::name).toList(),
                        i -> fields.get(i).type(),
                        scope),
                type);
    }

    private Expr bitfields(Expression.Braces braces, Type type, Type.Int integer, Scope scope) {
        List<Type.BitField> fields = integer.members();
        Expr whole = Expr.IntConstant.of(0);
        for (var part : members(
                        braces,
                        fields.stream().map(Type.BitField::name).toList(),
                        i -> fields.get(i).type(),
                        scope)
                .entrySet()) {
            Type.BitField field = fields.get(part.getKey());
            whole = Slices.withBits(
                    braces.span(),
                    whole,
                    Expr.IntConstant.of(field.lsb()),
                    Expr.IntConstant.of(field.type().bits()),
                    part.getValue());
        }
        return Values.convert(whole, type);
    }

    private Map<Integer, Expr> members(
            Expression.Braces braces, List<String> names, IntFunction<Type> types, Scope scope) {
        List<Integer> positions = positions(braces, names);
        Map<Integer, Expr> parts = new LinkedHashMap<>();
        for (int i = 0; i < positions.size(); i++) {
            parts.put(positions.get(i), evaluate(braces.elements().get(i), types.apply(positions.get(i)), scope));
        }
        return parts;
    }

    /** Which member each element is for. */
    private static List<Integer> positions(Expression.Braces braces, List<String> names) {
        if (braces.designators().isEmpty()) {
            requireCount(braces, names.size());
            return IntStream.range(0, names.size()).boxed().toList();
        }
        List<Integer> positions = new ArrayList<>();
        for (Name designator : braces.designators()) {
            int position = designator.isDiscard() ? -1 : names.indexOf(designator.text());
            if (position < 0 || positions.contains(position)) {
                throw invalid(
                        braces, "'" + designator.text() + (position < 0 ? "' is not a member" : "' is given twice"));
            }
            positions.add(position);
        }
        for (int i = 0; i < names.size() && !braces.partial(); i++) {
            if (!positions.contains(i) && !names.get(i).equals("_")) {
                throw invalid(braces, "'" + names.get(i) + "' is missing; end with '...' to make the rest zero");
            }
        }
        return positions;
    }

    private static void requireCount(Expression.Braces braces, long wanted) {
        if (braces.elements().size() != wanted) {
            throw invalid(
                    braces,
                    "%d element(s) are needed, and there are %d"
                            .formatted(wanted, braces.elements().size()));
        }
    }

    private static CompileError invalid(Expression initializer, String reason) {
        return new CompileError(Tag.EDATAINIT, initializer.span(), reason);
    }
}
