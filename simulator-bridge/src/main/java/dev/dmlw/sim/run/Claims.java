package dev.dmlw.sim.run;

import dev.dmlw.sim.LogMessage;
import dev.dmlw.sim.LogType;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.SimulationException.Kind;
import dev.dmlw.sim.Value;
import dev.dmlw.sim.scenario.Command;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The log messages of the last command, and which of them no {@code expect log} has claimed. */
final class Claims {
    /** Bounds the memory of a flood. Further distinct messages of a type can be claimed only by type. */
    private static final int MAX_TEXTS = 10_000;

    private final Map<LogType, Map<String, LogMessage>> seen = new EnumMap<>(LogType.class);
    private final Set<LogMessage> unclaimed = new LinkedHashSet<>();

    void add(LogMessage message) {
        Map<String, LogMessage> texts = seen.computeIfAbsent(message.type(), type -> new LinkedHashMap<>());
        boolean full = texts.size() >= MAX_TEXTS && !texts.containsKey(message.text());
        unclaimed.add(texts.computeIfAbsent(full ? "" : message.text(), text -> message));
    }

    void claim(Command.ExpectLog claim) throws SimulationException {
        Map<String, LogMessage> texts = seen.getOrDefault(claim.type(), Map.of());
        List<LogMessage> matches = texts.entrySet().stream()
                .filter(entry -> entry.getKey().contains(claim.containing().orElse("")))
                .map(Map.Entry::getValue)
                .toList();
        if (matches.isEmpty()) {
            Optional<LogMessage> other =
                    Stream.concat(texts.values().stream(), unclaimed.stream()).findFirst();
            throw new SimulationException(
                    Kind.FAILED,
                    "wanted a log message of type %s%s, got %s"
                            .formatted(
                                    claim.type().keyword(),
                                    claim.containing()
                                            .map(part -> " with " + new Value.Text(part).text())
                                            .orElse(""),
                                    other.map(LogMessage::line).orElse("none")),
                    other.flatMap(LogMessage::source));
        }
        matches.forEach(unclaimed::remove);
    }

    List<LogMessage> unclaimed() {
        return List.copyOf(unclaimed);
    }

    void clear() {
        seen.clear();
        unclaimed.clear();
    }
}
