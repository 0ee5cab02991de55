package dev.dmlw.sim.run;

import dev.dmlw.sim.Call;
import java.util.List;
import java.util.Optional;

/**
 * A run at one moment.
 *
 * @param events the first 2,000 timed events, in the order they will fire
 * @param eventCount how many there are in all
 * @param waiting the first 2,000 calls that are not on the clock, oldest first
 */
public record SimulationState(
        long picoseconds,
        long cycles,
        List<QueuedEvent> events,
        long eventCount,
        List<WaitingCall> waiting,
        List<Signal> signals) {
    public static final SimulationState NOTHING = new SimulationState(0, 0, List.of(), 0, List.of(), List.of());

    /** A call that waits on a hook, or without one an immediate call. */
    public record WaitingCall(Optional<String> hook, Call call) {}

    /** A probe, or an input: a signal port or source that {@code raise} and {@code lower} drive. */
    public record Signal(String name, boolean high, boolean input) {}

    public SimulationState {
        events = List.copyOf(events);
        waiting = List.copyOf(waiting);
        signals = List.copyOf(signals);
    }
}
