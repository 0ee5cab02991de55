package dev.dmlw.sim.scenario;

import static java.util.Objects.requireNonNull;

import dev.dmlw.sim.LogType;
import dev.dmlw.sim.SimulationException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The grammar of one scenario line. */
final class CommandParser {
    private static final Pattern OPERATOR = Pattern.compile("[=!<>]+");
    private static final String COMMANDS =
            "set, probe, create, write, read, poke, expect, raise, lower, run, step, back, save or restore";

    private CommandParser() {}

    static Optional<Command> parse(String line) throws SimulationException {
        LineScanner in = new LineScanner(line);
        if (in.atEnd()) {
            return Optional.empty();
        }
        Command command = command(in);
        if (!in.atEnd()) {
            throw in.expected("the end of the line");
        }
        return Optional.of(command);
    }

    private static Command command(LineScanner in) throws SimulationException {
        String verb = in.word("a command");
        return switch (verb) {
            case "set" -> new Command.SetAttribute(Literals.name(in, "an attribute"), Literals.value(in));
            case "probe" -> new Command.Probe(Literals.name(in, "a connect"));
            case "create" -> new Command.Create();
            case "write" -> new Command.Write(target(in), Literals.integer(in, "an integer to write"));
            case "read" ->
                new Command.Read(
                        target(in),
                        in.accept("==") ? Optional.of(Literals.integer(in, "an integer")) : Optional.empty());
            case "poke" -> new Command.Poke(Literals.name(in, "a register, field or variable"), Literals.value(in));
            case "expect" -> expect(in);
            case "raise", "lower" -> new Command.Drive(Literals.name(in, "a port"), verb.equals("raise"));
            case "run" -> advance(in);
            case "step" -> new Command.Step();
            case "back" -> new Command.Back();
            case "save" -> new Command.Save(file(in));
            case "restore" -> new Command.Restore(file(in));
            default -> throw LineScanner.error("unknown command " + LineScanner.quote(verb) + "; use " + COMMANDS);
        };
    }

    private static Target target(LineScanner in) throws SimulationException {
        String name = Literals.name(in, "a register, a field or BANK@OFFSET:SIZE");
        if (!in.accept("@")) {
            return new Target.Named(name);
        }
        BigInteger offset = Literals.integer(in, "an offset");
        in.require(":", "':' and a size in bytes");
        BigInteger size = Literals.integer(in, "a size in bytes");
        if (size.signum() <= 0 || size.compareTo(BigInteger.valueOf(Target.Range.MAX_SIZE)) > 0) {
            throw LineScanner.error("an access is 1 to " + Target.Range.MAX_SIZE + " bytes, not " + size);
        }
        if (offset.signum() < 0 || offset.add(size).subtract(BigInteger.ONE).bitLength() > Long.SIZE) {
            throw LineScanner.error("the access is outside the 64-bit address space");
        }
        return new Target.Range(name, offset.longValue(), size.intValue());
    }

    private static Command expect(LineScanner in) throws SimulationException {
        String name = Literals.name(in, "a name, or 'log'");
        Optional<String> operator = in.accept(OPERATOR);
        if (operator.isPresent()) {
            Comparison comparison = choose(operator.get(), Comparison.values(), Comparison::symbol, "comparison");
            return new Command.Expect(name, comparison, Literals.value(in));
        }
        if (!name.equals("log")) {
            throw in.expected("a comparison such as ==");
        }
        String type = in.word("a log type").replace('-', '_');
        return new Command.ExpectLog(
                choose(type, LogType.values(), LogType::keyword, "log type"), Literals.optionalString(in));
    }

    private static Command advance(LineScanner in) throws SimulationException {
        BigDecimal amount = Literals.decimal(in, "an amount and a unit, as in 'run 10 cycles'");
        String word = in.word("a unit such as cycles or ms");
        Unit unit = choose(word.equals("cycle") ? "cycles" : word, Unit.values(), Unit::keyword, "unit");
        try {
            return new Command.Advance(amount, unit);
        } catch (IllegalArgumentException e) {
            throw LineScanner.error(requireNonNull(e.getMessage()));
        }
    }

    private static String file(LineScanner in) throws SimulationException {
        Optional<String> quoted = Literals.optionalString(in);
        return quoted.isPresent() ? quoted.get() : in.word("a file name");
    }

    private static <T> T choose(String word, T[] choices, Function<T, String> spelling, String what)
            throws SimulationException {
        for (T choice : choices) {
            if (spelling.apply(choice).equals(word)) {
                return choice;
            }
        }
        throw LineScanner.error("unknown %s %s; use one of %s"
                .formatted(
                        what,
                        LineScanner.quote(word),
                        Arrays.stream(choices).map(spelling).collect(Collectors.joining(", "))));
    }
}
