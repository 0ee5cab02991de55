package dev.dmlw.compiler.typed;

import dev.dmlw.compiler.syntax.BinaryOperator;

/** DML's 64-bit integer operations, for everything that computes them ahead of a run. */
public final class Integers {
    private Integers() {}

    /** Arithmetic, bitwise and shift operators. Divisors are not zero, and shift counts are unsigned. */
    public static long apply(BinaryOperator operator, long left, long right, boolean signed) {
        boolean shiftsOut = right < 0 || right > 63;
        return switch (operator) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY -> left * right;
            case DIVIDE -> signed ? left / right : Long.divideUnsigned(left, right);
            case REMAINDER -> signed ? left % right : Long.remainderUnsigned(left, right);
            case BIT_AND -> left & right;
            case BIT_OR -> left | right;
            case BIT_XOR -> left ^ right;
            case SHIFT_LEFT -> shiftsOut ? 0 : left << right;
            case SHIFT_RIGHT -> signed ? left >> (shiftsOut ? 63 : right) : shiftsOut ? 0 : left >>> right;
            default -> throw new IllegalArgumentException(operator.symbol());
        };
    }

    /** Orders two integers by their mathematical values. */
    public static int compare(long left, boolean leftSigned, long right, boolean rightSigned) {
        boolean leftNegative = leftSigned && left < 0;
        boolean rightNegative = rightSigned && right < 0;
        return leftNegative != rightNegative ? (leftNegative ? -1 : 1) : Long.compareUnsigned(left, right);
    }

    /** Whether a comparison holds between values that stand in this order. */
    public static boolean holds(BinaryOperator comparison, int order) {
        return switch (comparison) {
            case EQUAL -> order == 0;
            case NOT_EQUAL -> order != 0;
            case LESS -> order < 0;
            case GREATER -> order > 0;
            case LESS_EQUAL -> order <= 0;
            case GREATER_EQUAL -> order >= 0;
            default -> throw new IllegalArgumentException(comparison.symbol());
        };
    }

    /** The lowest {@code width} bits set. */
    public static long mask(long width) {
        return apply(BinaryOperator.SHIFT_LEFT, 1, width, false) - 1;
    }

    public static long bits(long value, long lsb, long width) {
        return apply(BinaryOperator.SHIFT_RIGHT, value, lsb, false) & mask(width);
    }

    public static long withBits(long value, long lsb, long width, long bits) {
        long place = apply(BinaryOperator.SHIFT_LEFT, mask(width), lsb, false);
        return (value & ~place) | (apply(BinaryOperator.SHIFT_LEFT, bits, lsb, false) & place);
    }
}
