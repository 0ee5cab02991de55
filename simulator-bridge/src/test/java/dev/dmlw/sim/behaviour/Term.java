package dev.dmlw.sim.behaviour;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;

/**
 * An integer expression with the type and value that the language's definition gives it. The arithmetic is exact and
 * shares nothing with the compiler.
 *
 * @param format the source, with {@code %s} for each operand; a leaf has none
 */
record Term(IntegerType type, BigInteger value, String format, List<Term> operands) {
    static final List<String> ARITHMETIC = List.of("+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>");
    static final List<String> COMPARISONS = List.of("==", "!=", "<", "<=", ">", ">=");

    private static final IntegerType BIT = new IntegerType(1, false);

    private static Term of(IntegerType type, BigInteger exact, String format, Term... operands) {
        return new Term(type, type.wrap(exact), format, List.of(operands));
    }

    static Term leaf(IntegerType type, BigInteger bits) {
        return of(type, bits, "");
    }

    private static Term truth(boolean holds, String condition, Term... operands) {
        return of(BIT, holds ? BigInteger.ONE : BigInteger.ZERO, "cast(" + condition + ", uint1)", operands);
    }

    /** The source, where {@code leaves} decides between a constant and a variable for each leaf. */
    String source(Function<Term, String> leaves) {
        return operands.isEmpty()
                ? leaves.apply(this)
                : String.format(
                        format,
                        operands.stream().map(operand -> operand.source(leaves)).toArray());
    }

    /** A leaf as a constant. A literal is an int64, or a uint64 if it is too large for that. */
    String constant() {
        String literal = "0x" + IntegerType.UINT64.wrap(value).toString(16);
        boolean typed = type.bits() == 64 && value.signum() >= 0 && type.signed() == (value.bitLength() < 64);
        return typed ? literal : "cast(" + literal + ", " + type + ")";
    }

    Term cast(IntegerType target) {
        return of(target, value, "cast(%s, " + target + ")", this);
    }

    Term unary(String operator) {
        BigInteger exact = switch (operator) {
            case "-" -> value.negate();
            case "~" -> value.not();
            default -> value;
        };
        return of(type.promotedWith(type), exact, "(" + operator + "%s)", this);
    }

    /** A right operand that would be an error is first made legal. */
    Term binary(String operator, Term right) {
        if (operator.equals("<<") || operator.equals(">>")) {
            return shift(operator, right.value.signum() < 0 ? right.cast(new IntegerType(7, false)) : right);
        } else if (right.value.signum() == 0 && "/%".contains(operator)) {
            return binary(operator, right.unary("~"));
        }
        IntegerType common = type.promotedWith(right.type);
        BigInteger a = common.wrap(value);
        BigInteger b = common.wrap(right.value);
        BigInteger exact = switch (operator) {
            case "+" -> a.add(b);
            case "-" -> a.subtract(b);
            case "*" -> a.multiply(b);
            case "/" -> a.divide(b);
            case "%" -> a.remainder(b);
            case "&" -> a.and(b);
            case "|" -> a.or(b);
            default -> a.xor(b);
        };
        return of(common, exact, "(%s " + operator.replace("%", "%%") + " %s)", this, right);
    }

    private Term shift(String operator, Term count) {
        // Nothing changes beyond 64, so the exact result need not be astronomical.
        int places = count.value.min(BigInteger.valueOf(200)).intValue();
        IntegerType common = type.promotedWith(count.type);
        BigInteger shifted = common.wrap(value);
        BigInteger exact = operator.equals("<<") ? shifted.shiftLeft(places) : shifted.shiftRight(places);
        return of(common, exact, "(%s " + operator + " %s)", this, count);
    }

    /** Comparisons are of the numbers themselves, whatever their types. */
    Term compare(String operator, Term right) {
        int order = value.compareTo(right.value);
        boolean holds = operator.equals("!=") ? order != 0 : operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
        return truth(holds, "%s " + operator + " %s", this, right);
    }

    Term logical(boolean both, Term right) {
        boolean first = value.signum() != 0;
        boolean second = right.value.signum() == 0;
        return truth(
                both ? first && second : first || second,
                "cast(%s, bool) " + (both ? "&&" : "||") + " !(%s != 0)",
                this,
                right);
    }

    Term choose(Term then, Term otherwise) {
        return of(
                then.type.promotedWith(otherwise.type),
                value.signum() > 0 ? then.value : otherwise.value,
                "(%s > 0 ? %s : %s)",
                this,
                then,
                otherwise);
    }

    /** The bits between two positions, which are reduced to the term's width. The bounds may be operands too. */
    Term slice(int one, int other, boolean bigEndian, boolean boundsAreOperands) {
        int msb = Math.max(one % type.bits(), other % type.bits());
        int lsb = Math.min(one % type.bits(), other % type.bits());
        IntegerType width = new IntegerType(msb - lsb + 1, false);
        BigInteger bits = width.wrap(value.shiftRight(lsb));
        int first = bigEndian ? type.bits() - 1 - msb : msb;
        int last = bigEndian ? type.bits() - 1 - lsb : lsb;
        Term whole = bigEndian || operands.isEmpty() ? cast(type) : this;
        String end = bigEndian ? ", be]" : "]";
        if (boundsAreOperands) {
            // The cast hides that only a slice of constant width has a type of that width.
            return of(width, bits, "cast(%s[%s:%s" + end + ", " + width + ")", whole, bound(first), bound(last));
        }
        return of(width, bits, "%s[" + first + (first == last ? "" : ":" + last) + end, whole);
    }

    private static Term bound(int position) {
        return leaf(new IntegerType(6, false), BigInteger.valueOf(position));
    }
}
