package dev.dmlw.sim.run;

import java.util.List;

/**
 * A run at one moment.
 *
 * @param events the timed events, in the order they will fire
 * @param probes the signal probes, in the order they were attached
 */
public record SimulationState(long picoseconds, long cycles, List<QueuedEvent> events, List<ProbeLevel> probes) {
    public record ProbeLevel(String connect, boolean high) {}

    public SimulationState {
        events = List.copyOf(events);
        probes = List.copyOf(probes);
    }
}
