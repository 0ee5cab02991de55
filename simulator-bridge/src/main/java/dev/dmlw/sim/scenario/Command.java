package dev.dmlw.sim.scenario;

import dev.dmlw.sim.LogType;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;

/** One line of a scenario. {@link #parse} and {@link #text} are each other's inverse. */
public sealed interface Command {
    /** The command as a scenario line. */
    String text();

    /** Reads one line; empty where it is blank or a comment. */
    static Optional<Command> parse(String line) throws SimulationException {
        return CommandParser.parse(line);
    }

    /** Whether it only looks, so that {@code back} passes over it. */
    default boolean isCheck() {
        return this instanceof Expect || this instanceof ExpectLog;
    }

    /** Whether it may come before the objects are created. */
    default boolean isSetUp() {
        return this instanceof SetAttribute || this instanceof Probe;
    }

    record SetAttribute(String attribute, Value value) implements Command {
        @Override
        public String text() {
            return "set " + attribute + " " + value.text();
        }
    }

    record Probe(String connect) implements Command {
        @Override
        public String text() {
            return "probe " + connect;
        }
    }

    /** Ends the set-up and creates the objects, as any other command would. */
    record Create() implements Command {
        @Override
        public String text() {
            return "create";
        }
    }

    record Write(Target target, BigInteger value) implements Command {
        @Override
        public String text() {
            return "write " + target.text() + " " + new Value.Int(value).text();
        }
    }

    record Read(Target target, Optional<BigInteger> wanted) implements Command {
        public Read(Target target) {
            this(target, Optional.empty());
        }

        @Override
        public String text() {
            return "read " + target.text()
                    + wanted.map(value -> " == " + new Value.Int(value).text()).orElse("");
        }
    }

    record Poke(String name, Value value) implements Command {
        @Override
        public String text() {
            return "poke " + name + " " + value.text();
        }
    }

    record Expect(String name, Comparison comparison, Value wanted) implements Command {
        @Override
        public String text() {
            return "expect " + name + " " + comparison.symbol() + " " + wanted.text();
        }
    }

    /** Claims the last command's messages of a type, or those of them that contain a text. */
    record ExpectLog(LogType type, Optional<String> containing) implements Command {
        @Override
        public String text() {
            return "expect log " + type.keyword()
                    + containing.map(part -> " " + new Value.Text(part).text()).orElse("");
        }
    }

    /** {@code raise} or {@code lower}. */
    record Drive(String port, boolean high) implements Command {
        @Override
        public String text() {
            return (high ? "raise " : "lower ") + port;
        }
    }

    /** {@code run}, for a whole and non-negative number of cycles or picoseconds. */
    record Advance(BigDecimal amount, Unit unit) implements Command {
        public Advance {
            amount = amount.stripTrailingZeros();
            if (amount.signum() < 0) {
                throw new IllegalArgumentException("time cannot run backwards; 'back' undoes a command");
            }
            if (amount.signum() > 0 && unit.ticks(amount).scale() > 0) {
                throw new IllegalArgumentException("%s %s is not a whole number of %s"
                        .formatted(
                                amount.toPlainString(),
                                unit.keyword(),
                                unit == Unit.CYCLES ? "cycles" : "picoseconds"));
            }
        }

        public Advance(long amount, Unit unit) {
            this(BigDecimal.valueOf(amount), unit);
        }

        /** The amount in cycles if that is the unit, and otherwise in picoseconds. */
        public BigInteger ticks() {
            return unit.ticks(amount).toBigIntegerExact();
        }

        @Override
        public String text() {
            return "run " + amount.toPlainString() + " " + unit.keyword();
        }
    }

    record Step() implements Command {
        @Override
        public String text() {
            return "step";
        }
    }

    record Back() implements Command {
        @Override
        public String text() {
            return "back";
        }
    }

    record Save(String file) implements Command {
        @Override
        public String text() {
            return "save " + new Value.Text(file).text();
        }
    }

    record Restore(String file) implements Command {
        @Override
        public String text() {
            return "restore " + new Value.Text(file).text();
        }
    }
}
