package dev.dmlw.sim.run;

import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Value;
import dev.dmlw.sim.checkpoint.Checkpoint;
import dev.dmlw.sim.checkpoint.Checkpoint.SavedCall;
import dev.dmlw.sim.checkpoint.Checkpoint.SavedObject;
import dev.dmlw.sim.process.Fields;
import dev.dmlw.sim.process.ModelProcess;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes a checkpoint from a process, and gives one to a new process. The runtime's save.c describes its wire form. */
final class Checkpoints {
    private static final int MAX_DIFFERENCES_NAMED = 20;

    private Checkpoints() {}

    static Checkpoint take(ModelProcess process) throws SimulationException {
        Fields all = Fields.of(process.request("save"));
        return new Checkpoint(
                all.number(0),
                all.number(1),
                all.rows(2).stream().map(Checkpoints::savedObject).toList(),
                all.rows(3).stream().map(Checkpoints::savedCall).toList());
    }

    /** Creates the objects of a process that has had its set-up. After a failure the process is of no use. */
    static void restore(ModelProcess process, Checkpoint checkpoint) throws SimulationException {
        attachProbes(process, checkpoint);
        Value[] state = {
            Value.of(checkpoint.hertz()),
            Value.of(checkpoint.picoseconds()),
            list(checkpoint.objects().stream().map(Checkpoints::onWire)),
            list(checkpoint.calls().stream().map(Checkpoints::onWire))
        };
        Set<String> differences = new LinkedHashSet<>();
        try {
            // A helper object that post_init makes is missing at first, so only the second list is final.
            differences.addAll(
                    Fields.of(process.request("prepare_restore", state)).texts());
            process.request("create");
            differences = new LinkedHashSet<>(
                    Fields.of(process.request("complete_restore", state)).texts());
        } catch (SimulationException e) {
            if (e.kind() == SimulationException.Kind.STOPPED) {
                throw e;
            }
            differences.add(
                    e.reason() + e.source().map(place -> " (" + place + ")").orElse(""));
        }
        if (!differences.isEmpty()) {
            throw mismatch(differences);
        }
    }

    private static void attachProbes(ModelProcess process, Checkpoint checkpoint) throws SimulationException {
        for (SavedObject object : checkpoint.objects()) {
            try {
                if (object.name().startsWith(Checkpoint.PROBE_PREFIX)) {
                    process.request("probe", new Value.Text(object.name().substring(Checkpoint.PROBE_PREFIX.length())));
                }
            } catch (SimulationException e) {
                // The set-up has attached it, or else the restore names it as missing.
                if (e.kind() != SimulationException.Kind.BAD_INPUT) {
                    throw e;
                }
            }
        }
    }

    private static SimulationException mismatch(Set<String> differences) {
        int unnamed = differences.size() - MAX_DIFFERENCES_NAMED;
        return new SimulationException(
                SimulationException.Kind.FAILED,
                differences.stream()
                        .limit(MAX_DIFFERENCES_NAMED)
                        .collect(Collectors.joining(
                                "\n    ",
                                "the checkpoint does not fit, and nothing was changed:\n    ",
                                unnamed > 0 ? "\n    and " + unnamed + " more" : "")));
    }

    private static SavedObject savedObject(Fields object) {
        Map<String, Value> values = new LinkedHashMap<>();
        object.rows(3).forEach(pair -> values.put(pair.text(0), pair.get(1)));
        Map<Long, Value.Data> bytes = new LinkedHashMap<>();
        object.rows(4).forEach(row -> bytes.put(row.number(0), (Value.Data) row.get(1)));
        return new SavedObject(object.text(0), object.text(1), object.flag(2), values, bytes);
    }

    private static SavedCall savedCall(Fields call) {
        Checkpoint.When when = call.get(0) instanceof Value.Sequence(List<Value> words)
                ? new Checkpoint.At(
                        ((Value.Int) words.get(0)).value().shiftLeft(Long.SIZE).add(((Value.Int) words.get(1)).value()))
                : new Checkpoint.OnHook(call.text(0));
        return new SavedCall(
                when,
                call.text(1),
                call.text(2),
                call.text(3),
                (Value.Sequence) call.get(4),
                call.optionalText(5),
                call.place(6));
    }

    private static Value onWire(SavedObject object) {
        return Value.list(
                new Value.Text(object.name()),
                new Value.Text(object.className()),
                new Value.Bool(object.loaded()),
                list(object.values().entrySet().stream()
                        .map(pair -> Value.list(new Value.Text(pair.getKey()), pair.getValue()))),
                list(object.bytes().entrySet().stream()
                        .map(row -> Value.list(Value.ofUnsigned(row.getKey()), row.getValue()))));
    }

    private static Value onWire(SavedCall call) {
        Value when = switch (call.when()) {
            case Checkpoint.At(BigInteger due) ->
                Value.list(Value.ofUnsigned(due.shiftRight(Long.SIZE).longValue()), Value.ofUnsigned(due.longValue()));
            case Checkpoint.OnHook(String hook) -> new Value.Text(hook);
        };
        return Value.list(
                when,
                new Value.Text(call.owner()),
                new Value.Text(call.target()),
                new Value.Text(call.form()),
                call.arguments(),
                Value.orNil(call.domain().map(Value.Text::new)),
                Value.orNil(call.postedAt()
                        .map(place -> Value.list(new Value.Text(place.file()), Value.of(place.line())))));
    }

    private static Value list(Stream<Value> items) {
        return new Value.Sequence(items.toList());
    }
}
