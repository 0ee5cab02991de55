package dev.dmlw.sim.behaviour;

import java.math.BigInteger;

/** One of {@code int1} to {@code int64} and {@code uint1} to {@code uint64}. */
record IntegerType(int bits, boolean signed) {
    static final IntegerType INT64 = new IntegerType(64, true);
    static final IntegerType UINT64 = new IntegerType(64, false);

    /** The value of this type that is congruent to a number. */
    BigInteger wrap(BigInteger number) {
        BigInteger modulus = BigInteger.TWO.pow(bits);
        BigInteger low = number.mod(modulus);
        return signed && low.testBit(bits - 1) ? low.subtract(modulus) : low;
    }

    /** The type in which an operator works on operands of two types. */
    IntegerType promotedWith(IntegerType other) {
        return equals(UINT64) || other.equals(UINT64) ? UINT64 : INT64;
    }

    @Override
    public String toString() {
        return (signed ? "int" : "uint") + bits;
    }
}
