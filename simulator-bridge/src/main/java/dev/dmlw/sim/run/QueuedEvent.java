package dev.dmlw.sim.run;

import dev.dmlw.sim.Call;

/**
 * A call on the clock. Times beyond {@link Long#MAX_VALUE} are shown as that.
 *
 * @param posting a number that tells it from every other posting of the run
 */
public record QueuedEvent(long posting, long duePicoseconds, long cyclesLeft, Call call) {}
