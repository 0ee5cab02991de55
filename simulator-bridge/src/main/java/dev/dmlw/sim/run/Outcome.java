package dev.dmlw.sim.run;

import java.math.BigInteger;

/** What a command that succeeded has to tell. */
public sealed interface Outcome {
    record Done() implements Outcome {}

    /** The unsigned value that a {@code read} gave. */
    record ValueRead(BigInteger value) implements Outcome {}

    /** The bank did not take the access. */
    record Missed() implements Outcome {}
}
