package dev.dmlw.sim.run;

import java.util.List;

/**
 * What can be attached to a device, by the names that commands take. Arrays are expanded.
 *
 * @param signalPorts the ports that {@code raise} and {@code lower} can drive
 */
public record Wiring(List<Connect> connects, List<String> signalPorts) {
    /** A connect. It takes a probe if {@code signal} is its one interface. */
    public record Connect(String name, boolean required, boolean takesProbe) {}

    public Wiring {
        connects = List.copyOf(connects);
        signalPorts = List.copyOf(signalPorts);
    }
}
