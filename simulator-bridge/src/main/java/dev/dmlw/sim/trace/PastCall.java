package dev.dmlw.sim.trace;

import dev.dmlw.sim.Call;

/** An event or a call that has been made, or else cancelled. */
public record PastCall(long picoseconds, boolean fired, Call call) {}
