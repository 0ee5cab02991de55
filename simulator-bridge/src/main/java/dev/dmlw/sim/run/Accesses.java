package dev.dmlw.sim.run;

import dev.dmlw.sim.RawText;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Value;
import dev.dmlw.sim.process.ModelProcess;
import dev.dmlw.sim.scenario.Target;
import dev.dmlw.sim.text.LineScanner;
import java.math.BigInteger;

/** Reads and writes of targets, with and without side effects. */
record Accesses(ModelProcess process) {
    Outcome write(Target target, BigInteger value) throws SimulationException {
        Value taken = switch (target) {
            case Target.Named(String name) ->
                process.request("write", new Value.Text(name), fitting(value, Long.SIZE, target));
            case Target.Range range -> access(range, bytesOf(new Value.Int(value), range), true, true, false);
        };
        return taken instanceof Value.Nil ? new Outcome.Missed() : new Outcome.Done();
    }

    Outcome read(Target target) throws SimulationException {
        Value answer = switch (target) {
            case Target.Named(String name) -> process.request("read", new Value.Text(name));
            case Target.Range range -> access(range, new byte[range.size()], true, false, false);
        };
        return switch (answer) {
            case Value.Int(BigInteger value) -> new Outcome.ValueRead(value);
            case Value.Data data -> new Outcome.ValueRead(new BigInteger(1, data.bytes()));
            default -> new Outcome.Missed();
        };
    }

    Outcome poke(Target target, Value value) throws SimulationException {
        switch (target) {
            case Target.Named(String name) -> process.request("poke", new Value.Text(name), value);
            case Target.Range range -> inquire(range, bytesOf(value, range), value instanceof Value.Int, true);
        }
        return new Outcome.Done();
    }

    /** A range comes back as the same kind of value as {@code like}: an integer, data or a string. */
    Value peek(Target target, Value like) throws SimulationException {
        if (!(target instanceof Target.Range range)) {
            return process.request("peek", new Value.Text(target.text()));
        }
        byte[] bytes = inquire(range, new byte[range.size()], like instanceof Value.Int, false);
        return switch (like) {
            case Value.Int number -> new Value.Int(new BigInteger(1, bytes));
            case Value.Text text -> new Value.Text(RawText.decode(bytes));
            default -> Value.Data.of(bytes);
        };
    }

    private byte[] inquire(Target.Range range, byte[] bytes, boolean integer, boolean write)
            throws SimulationException {
        if (access(range, bytes, integer, write, true) instanceof Value.Data data) {
            return data.bytes();
        }
        throw new SimulationException(SimulationException.Kind.FAILED, "nothing answers at all of " + range.text());
    }

    private Value access(Target.Range range, byte[] bytes, boolean integer, boolean write, boolean inquiry)
            throws SimulationException {
        return process.request(
                "range",
                new Value.Text(range.memory()),
                Value.ofUnsigned(range.offset()),
                Value.Data.of(bytes),
                new Value.Bool(integer),
                new Value.Bool(write),
                new Value.Bool(inquiry));
    }

    /** An integer has its most significant byte first. */
    private static byte[] bytesOf(Value value, Target.Range range) throws SimulationException {
        byte[] bytes = switch (value) {
            case Value.Data data -> data.bytes();
            case Value.Text(String text) -> RawText.encode(text);
            case Value.Int(BigInteger number) -> {
                BigInteger bits =
                        fitting(number, range.size() * Byte.SIZE, range).value();
                byte[] digits = new byte[range.size()];
                for (int i = 0; i < digits.length; i++) {
                    digits[i] =
                            bits.shiftRight((digits.length - 1 - i) * Byte.SIZE).byteValue();
                }
                yield digits;
            }
            default ->
                throw LineScanner.error(range.text() + " takes an integer, data or a string, not " + value.text());
        };
        if (bytes.length != range.size()) {
            throw LineScanner.error(
                    "the value has " + bytes.length + " bytes, and " + range.text() + " has " + range.size());
        }
        return bytes;
    }

    private static Value.Int fitting(BigInteger value, int bits, Target target) throws SimulationException {
        Value.Int number = new Value.Int(value);
        if (value.bitLength() > (value.signum() < 0 ? bits - 1 : bits)) {
            throw LineScanner.error(number.text() + " does not fit in " + target.text());
        }
        return number;
    }
}
