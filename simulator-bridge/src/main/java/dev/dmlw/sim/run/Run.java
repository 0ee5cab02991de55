package dev.dmlw.sim.run;

import static java.util.Objects.requireNonNull;

import dev.dmlw.sim.LogMessage;
import dev.dmlw.sim.RunListener;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.SimulationException.Kind;
import dev.dmlw.sim.Value;
import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.process.ModelProcess;
import dev.dmlw.sim.scenario.Command;
import dev.dmlw.sim.scenario.Comparison;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a device, and the commands that brought it to its present state.
 *
 * <p>Methods block while the model works, and belong to one thread at a time; {@link #stop} and {@link #close} may be
 * called from any. The child process starts on first use. A run begins in its set-up, where {@link #wiring} already
 * answers; the first command that is not a set-up command creates the objects.
 */
public final class Run implements AutoCloseable {
    public static final String DEFAULT_NAME = "obj";

    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

    private final Model model;
    private final String name;
    private final RunListener listener;
    private final List<Command> commands = new ArrayList<>();
    private final Claims claims = new Claims();
    private volatile @Nullable Device device;
    private volatile boolean stopped;
    private boolean created;
    private boolean acted;

    public Run(Model model, String name, RunListener listener) {
        this.model = model;
        this.name = name;
        this.listener = listener;
    }

    /** Carries out one command. After a failure the run goes on if {@link #isAlive}; after a crash, with {@code back}. */
    public Outcome execute(Command command) throws SimulationException {
        if (!created && !command.isSetUp()) {
            change(new Command.Create());
            created = true;
        }
        switch (command) {
            case Command.Create() -> device();
            case Command.Back() -> back();
            case Command.Expect expect -> {
                Checks.require(expect.name(), device().peek(expect.name()), expect.comparison(), expect.wanted());
                commands.add(expect);
            }
            case Command.ExpectLog claim -> {
                claims.claim(claim);
                commands.add(claim);
            }
            case Command.Read read -> {
                return read(read);
            }
            default -> {
                return change(command);
            }
        }
        return new Outcome.Done();
    }

    /** The commands that lead here: without those undone, those that were invalid, and checks that failed. */
    public List<Command> commands() {
        return List.copyOf(commands);
    }

    /** The last command's messages that no {@code expect log} has claimed. The set-up's count as the first command's. */
    public List<LogMessage> unclaimed() {
        return claims.unclaimed();
    }

    /** Whether a command has acted on the created objects, so that the next one discards {@link #unclaimed}. */
    boolean hasActed() {
        return acted;
    }

    public SimulationState state() throws SimulationException {
        return device().state();
    }

    public Wiring wiring() throws SimulationException {
        return device().wiring();
    }

    /** The value of anything that {@code expect} can name, without side effects. */
    public Value inspect(String name) throws SimulationException {
        return device().peek(name);
    }

    /** The bits of registers or fields such as {@code regs.lane[2].ctrl}, without side effects, in the order asked. */
    public Map<String, Long> registers(Collection<String> names) throws SimulationException {
        Map<String, Long> values = new LinkedHashMap<>();
        for (String register : names) {
            if (!(inspect(register) instanceof Value.Int(BigInteger bits))) {
                throw new SimulationException(Kind.BAD_INPUT, register + " is not a register or a field");
            }
            values.put(register, bits.longValue());
        }
        return Collections.unmodifiableMap(values);
    }

    public boolean canGoBack() {
        return !stopped && undoable() >= 0;
    }

    /** False once the model has crashed, or the run has been finished or stopped. */
    public boolean isAlive() {
        Device current = device;
        return !stopped && (current == null || !current.process().hasEnded());
    }

    /** Ends the run cleanly, which calls the model's {@code destroy}. */
    public void finish() throws SimulationException {
        ModelProcess process = device().process();
        process.request("finish");
        int status = process.awaitExit();
        if (status != 0) {
            throw new SimulationException(Kind.FAILED, "the model's process exited with status " + status);
        }
    }

    /** Ends the run at once and for good, even in an endless loop. A call under way fails as stopped. */
    public void stop() {
        stopped = true;
        Device current = device;
        if (current != null) {
            current.process().kill();
        }
    }

    /** Stops the run and waits for its process to be gone. */
    @Override
    public void close() {
        stop();
        Device current = device;
        if (current != null) {
            current.process().awaitExit();
        }
    }

    private Outcome read(Command.Read read) throws SimulationException {
        Outcome outcome = change(new Command.Read(read.target()));
        if (read.wanted().isPresent()) {
            Value wanted = new Value.Int(read.wanted().get());
            String target = read.target().text();
            if (!(outcome instanceof Outcome.ValueRead(BigInteger actual))) {
                throw new SimulationException(
                        Kind.FAILED, target + ": wanted " + wanted.text() + ", but the bank did not take the read");
            }
            Checks.require(target, new Value.Int(actual), Comparison.EQUAL, wanted);
            commands.set(commands.size() - 1, read);
        }
        return outcome;
    }

    private Outcome change(Command command) throws SimulationException {
        Device current = device();
        beginAction();
        commands.add(command);
        try {
            return current.apply(command);
        } catch (SimulationException e) {
            // A command that crashed the model stays, to be undone or saved as the way to the crash.
            if (isAlive()) {
                commands.removeLast();
                // A model may have acted on a value, or on part of a list, before it refused.
                if (command.isSetUp()) {
                    replay();
                }
            }
            throw e;
        }
    }

    private void beginAction() {
        if (acted) {
            claims.clear();
        }
        acted = created;
    }

    private int undoable() {
        int last = commands.size() - 1;
        while (last >= 0 && commands.get(last).isCheck()) {
            last--;
        }
        return created && !(commands.get(last) instanceof Command.Create) ? last : -1;
    }

    private void back() throws SimulationException {
        int last = undoable();
        if (last < 0) {
            throw new SimulationException(Kind.FAILED, "there is no command to undo");
        }
        commands.subList(last, commands.size()).clear();
        beginAction();
        replay();
    }

    /** Brings a new process to the state that the commands lead to. */
    private void replay() throws SimulationException {
        Device old = requireNonNull(device);
        old.process().kill();
        old.process().awaitExit();
        Relay relay = new Relay(listener, claims, true);
        Device replayed = start(relay);
        for (Command command : commands) {
            replayed.apply(command);
        }
        relay.unmute();
    }

    private Device device() throws SimulationException {
        Device current = device;
        if (stopped) {
            throw stoppedRun();
        }
        if (current != null && current.process().hasEnded()) {
            throw new SimulationException(Kind.FAILED, "the run has ended; go back, or start a new one");
        }
        return current != null ? current : start(new Relay(listener, claims, false));
    }

    private Device start(Relay relay) throws SimulationException {
        if (!NAME.matcher(name).matches()) {
            throw new SimulationException(
                    Kind.BAD_INPUT, "'" + name + "' cannot name a device; use a letter, then letters, digits and _");
        }
        Device started = new Device(ModelProcess.start(model.executable(), relay));
        device = started;
        if (stopped) {
            close();
            throw stoppedRun();
        }
        started.process().request("init", new Value.Text(name));
        return started;
    }

    private static SimulationException stoppedRun() {
        return new SimulationException(Kind.STOPPED, "the run was stopped");
    }
}
