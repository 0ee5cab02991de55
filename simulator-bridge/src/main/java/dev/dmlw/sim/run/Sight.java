package dev.dmlw.sim.run;

import dev.dmlw.sim.Value;

/** The result of looking at something. */
public sealed interface Sight {
    record Seen(Value value) implements Sight {}

    record Unseen(String reason) implements Sight {}
}
