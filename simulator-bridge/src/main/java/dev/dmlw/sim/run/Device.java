package dev.dmlw.sim.run;

import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.SimulationException.Kind;
import dev.dmlw.sim.Value;
import dev.dmlw.sim.process.Fields;
import dev.dmlw.sim.process.ModelProcess;
import dev.dmlw.sim.scenario.Command;
import dev.dmlw.sim.scenario.Target;
import dev.dmlw.sim.scenario.Unit;
import java.math.BigInteger;

/** Turns commands and questions into the requests that the runtime's main.c answers. */
record Device(ModelProcess process) {
    /** Carries out what a command does to the model. Checks and history are the run's. */
    Outcome apply(Command command) throws SimulationException {
        return switch (command) {
            case Command.SetAttribute(String attribute, Value value) -> order("set", text(attribute), value);
            case Command.Probe(String connect) -> order("probe", text(connect));
            case Command.Create() -> order("create");
            case Command.Write(Target target, BigInteger value) -> write(target, value);
            case Command.Read read -> read(read.target());
            case Command.Poke(String name, Value value) -> order("poke", text(name), value);
            case Command.Drive(String port, boolean high) -> order("drive", text(port), new Value.Bool(high));
            case Command.Advance advance -> order("run", ticks(advance), new Value.Bool(advance.unit() == Unit.CYCLES));
            case Command.Step() -> order("step");
            case Command.Save save -> throw noCheckpoints();
            case Command.Restore restore -> throw noCheckpoints();
            case Command.Expect expect -> new Outcome.Done();
            case Command.ExpectLog claim -> new Outcome.Done();
            case Command.Back() -> throw new IllegalArgumentException("only a run can go back");
        };
    }

    Value peek(String name) throws SimulationException {
        return process.request("peek", text(name));
    }

    SimulationState state() throws SimulationException {
        Fields state = Fields.of(process.request("state"));
        return new SimulationState(
                state.number(0),
                state.number(1),
                state.rows(2).stream().map(Device::queuedEvent).toList(),
                state.rows(3).stream()
                        .map(probe -> new SimulationState.ProbeLevel(probe.text(0), probe.flag(1)))
                        .toList());
    }

    Wiring wiring() throws SimulationException {
        Fields wiring = Fields.of(process.request("wiring"));
        return new Wiring(
                wiring.rows(0).stream()
                        .map(connect -> new Wiring.Connect(connect.text(0), connect.flag(1), connect.flag(2)))
                        .toList(),
                wiring.rows(1).stream().map(port -> port.text(0)).toList());
    }

    private static QueuedEvent queuedEvent(Fields event) {
        Fields call = Fields.of(event.get(3));
        return new QueuedEvent(
                event.number(0),
                event.number(1),
                event.number(2),
                call.text(0),
                call.text(1),
                Fields.of(call.get(2)).values(),
                event.place(4));
    }

    private Outcome order(String verb, Value... arguments) throws SimulationException {
        process.request(verb, arguments);
        return new Outcome.Done();
    }

    private Outcome write(Target target, BigInteger value) throws SimulationException {
        Value taken = switch (target) {
            case Target.Named(String name) -> process.request("write", text(name), fitting(value, Long.SIZE, target));
            case Target.Range(String bank, long offset, int size) -> {
                BigInteger bits = fitting(value, size * Byte.SIZE, target).value();
                byte[] bytes = new byte[size];
                for (int i = 0; i < size; i++) {
                    bytes[i] = bits.shiftRight((size - 1 - i) * Byte.SIZE).byteValue();
                }
                yield process.request("write_bytes", text(bank), Value.ofUnsigned(offset), Value.Data.of(bytes));
            }
        };
        return taken instanceof Value.Nil ? new Outcome.Missed() : new Outcome.Done();
    }

    private Outcome read(Target target) throws SimulationException {
        Value answer = switch (target) {
            case Target.Named(String name) -> process.request("read", text(name));
            case Target.Range(String bank, long offset, int size) ->
                process.request("read_bytes", text(bank), Value.ofUnsigned(offset), Value.of(size));
        };
        return switch (answer) {
            case Value.Int(BigInteger value) -> new Outcome.ValueRead(value);
            case Value.Data data -> new Outcome.ValueRead(new BigInteger(1, data.bytes()));
            default -> new Outcome.Missed();
        };
    }

    private static Value.Int fitting(BigInteger value, int bits, Target target) throws SimulationException {
        Value.Int number = new Value.Int(value);
        if (value.bitLength() > (value.signum() < 0 ? bits - 1 : bits)) {
            throw new SimulationException(Kind.BAD_INPUT, number.text() + " does not fit in " + target.text());
        }
        return number;
    }

    /** The runtime refuses the largest amount that the channel carries, as past the end of time. */
    private static Value ticks(Command.Advance advance) {
        return new Value.Int(advance.ticks().min(Value.ofUnsigned(-1).value()));
    }

    private static SimulationException noCheckpoints() {
        return new SimulationException(Kind.BAD_INPUT, "checkpoints ('save' and 'restore') are not available yet");
    }

    private static Value text(String text) {
        return new Value.Text(text);
    }
}
