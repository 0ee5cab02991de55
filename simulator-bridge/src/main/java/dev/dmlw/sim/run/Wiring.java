package dev.dmlw.sim.run;

import java.util.List;

/**
 * What a system has, by the names that commands take. Arrays are expanded.
 *
 * @param openSignals the connects that hold nothing and take a probe, as {@code signal} is their one interface
 * @param memories the banks, RAMs and memory spaces
 */
public record Wiring(List<String> openSignals, List<String> memories, List<String> terminals) {
    public static final Wiring NOTHING = new Wiring(List.of(), List.of(), List.of());

    /** How commands name a register of a device: as it is, or where there are several devices, after an instance. */
    public String nameOf(String device, String register) {
        List<String> instances = memories.stream()
                .filter(bank -> bank.contains(".") && register.startsWith(bank.substring(bank.indexOf('.') + 1) + "."))
                .map(bank -> bank.substring(0, bank.indexOf('.')))
                .toList();
        if (instances.isEmpty() || memories.stream().anyMatch(bank -> register.startsWith(bank + "."))) {
            return register;
        }
        return (instances.contains(device) ? device : instances.getFirst()) + "." + register;
    }

    public Wiring {
        openSignals = List.copyOf(openSignals);
        memories = List.copyOf(memories);
        terminals = List.copyOf(terminals);
    }
}
