package dev.dmlw.compiler.typed;

import dev.dmlw.compiler.syntax.BinaryOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An integer that depends on nothing but an object's indices, such as an offset in a register array. */
@FunctionalInterface
public interface IndexFunction {
    /** A division by zero gives zero here; the running model reports it. */
    long at(int[] indices);

    /** Empty where the expression needs more than indices. Bools count as 0 and 1. */
    static Optional<IndexFunction> of(Expr expression) {
        if (expression instanceof Expr.IntConstant constant) {
            long value = constant.value();
            return Optional.of(indices -> value);
        }
        List<IndexFunction> operands = new ArrayList<>();
        for (Expr operand : expression.operands()) {
            Optional<IndexFunction> function = of(operand);
            if (function.isEmpty()) {
                return function;
            }
            operands.add(function.get());
        }
        return Optional.ofNullable(
                switch (expression) {
                    case Expr.BoolConstant constant -> indices -> constant.value() ? 1 : 0;
                    case Expr.Index index -> indices -> indices[index.position()];
                    case Expr.Convert convert
                    when convert.type().real() instanceof Type.Int type ->
                        indices -> type.wrap(operands.getFirst().at(indices));
                    case Expr.Binary binary -> binary(binary, operands.get(0), operands.get(1));
                    case Expr.Operation operation -> operation(operation.operator(), operands);
                    default -> null;
                });
    }

    private static IndexFunction binary(Expr.Binary binary, IndexFunction left, IndexFunction right) {
        BinaryOperator operator = binary.operator();
        boolean leftSigned = binary.left().type().real() instanceof Type.Int type && type.signed();
        boolean rightSigned = binary.right().type().real() instanceof Type.Int type && type.signed();
        if (operator.isComparison()) {
            return at -> Integers.holds(operator, Integers.compare(left.at(at), leftSigned, right.at(at), rightSigned))
                    ? 1
                    : 0;
        }
        return switch (operator) {
            case AND -> at -> left.at(at) & right.at(at);
            case OR -> at -> left.at(at) | right.at(at);
            case DIVIDE, REMAINDER ->
                at -> {
                    long divisor = right.at(at);
                    return divisor == 0 ? 0 : Integers.apply(operator, left.at(at), divisor, leftSigned);
                };
            default -> at -> Integers.apply(operator, left.at(at), right.at(at), leftSigned);
        };
    }

    private static @Nullable IndexFunction operation(Expr.Operator operator, List<IndexFunction> of) {
        return switch (operator) {
            case NEGATE -> at -> -of.get(0).at(at);
            case COMPLEMENT -> at -> ~of.get(0).at(at);
            case NOT -> at -> of.get(0).at(at) ^ 1;
            case CHOOSE -> at -> of.get(of.get(0).at(at) != 0 ? 1 : 2).at(at);
            case BITS ->
                at -> Integers.bits(
                        of.get(0).at(at), of.get(1).at(at), of.get(2).at(at));
            default -> null;
        };
    }
}
