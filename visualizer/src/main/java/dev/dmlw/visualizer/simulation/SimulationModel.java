package dev.dmlw.visualizer.simulation;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.build.ModelBuilder;
import dev.dmlw.sim.run.SimulationState;
import dev.dmlw.sim.scenario.Command;
import dev.dmlw.sim.scenario.Unit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The simulation panel's state. Every action becomes a scenario command. Use it on the UI thread; it never blocks. */
public final class SimulationModel implements AutoCloseable {
    /** Where a run is in its life. */
    public enum Phase {
        IDLE,
        BUILDING,
        LIVE,
        /** The model has died; only going back or starting anew helps. */
        CRASHED
    }

    private static final SimulationState NOTHING = new SimulationState(0, 0, List.of(), List.of());

    private final ModelBuilder builder;
    private final Executor ui;
    private final ReadOnlyObjectWrapper<Phase> phase = new ReadOnlyObjectWrapper<>(Phase.IDLE);
    private final ReadOnlyObjectWrapper<SimulationState> state = new ReadOnlyObjectWrapper<>(NOTHING);
    private final ReadOnlyBooleanWrapper canGoBack = new ReadOnlyBooleanWrapper();
    private final ReadOnlyStringWrapper failure = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper targetValue = new ReadOnlyStringWrapper("");
    private final IntegerProperty unanswered = new SimpleIntegerProperty();
    private final BooleanBinding busy = unanswered.greaterThan(0);
    private final ObservableList<LogEntry> log = FXCollections.observableArrayList();
    private final StringProperty target = new SimpleStringProperty("");
    private final StringProperty value = new SimpleStringProperty("");
    private final StringProperty amount = new SimpleStringProperty("100");
    private final ObjectProperty<Unit> unit = new SimpleObjectProperty<>(Unit.CYCLES);
    private @Nullable Session session;
    private @Nullable Transcript transcript;
    private int generation;

    public SimulationModel(ModelBuilder builder, Executor ui) {
        this.builder = builder;
        this.ui = ui;
        target.subscribe((before, now) -> submit(Optional.empty()));
    }

    /** Builds and creates a device that has no errors, with a probe on each signal connect. Ends the run before. */
    public void start(Snapshot snapshot) {
        stop();
        int own = generation;
        log.clear();
        transcript = new Transcript(() -> ui.execute(this::showLog));
        session = new Session(
                snapshot,
                builder,
                transcript,
                report -> ui.execute(() -> {
                    if (own == generation) {
                        show(report);
                    }
                }));
        session.start();
        phase.set(Phase.BUILDING);
        submit(Optional.empty());
    }

    /** Ends the build or the run at once. The log stays. */
    public void stop() {
        generation++;
        if (session != null) {
            session.stop();
        }
        phase.set(Phase.IDLE);
        state.set(NOTHING);
        canGoBack.set(false);
        failure.set("");
        targetValue.set("");
        unanswered.set(0);
    }

    /** Stops, and waits for the run's process and files to be gone. */
    @Override
    public void close() {
        stop();
        try {
            if (session != null) {
                session.awaitCleanUp();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public void write() {
        if (target.get().isBlank() || value.get().isBlank()) {
            failure.set("Name a register or field, and a value such as 42, 0x2a or 0b101010.");
        } else {
            execute("write " + target.get() + " " + value.get());
        }
    }

    public void read() {
        execute("read " + target.get());
    }

    public void step() {
        execute("step");
    }

    public void advance() {
        execute("run " + amount.get() + " " + unit.get().keyword());
    }

    public void back() {
        execute("back");
    }

    private void execute(String line) {
        try {
            failure.set("");
            submit(Command.parse(line));
        } catch (SimulationException e) {
            failure.set(e.reason());
        }
    }

    private void submit(Optional<Command> command) {
        if (session != null && phase.get() != Phase.IDLE) {
            unanswered.set(unanswered.get() + 1);
            session.submit(new Session.Request(command, target.get().strip()));
        }
    }

    private void show(Session.Report report) {
        showLog();
        if (report.ended()) {
            stop();
        } else {
            report.state().ifPresent(state::set);
            targetValue.set(report.watched().map(Spelled::value).orElse(""));
            canGoBack.set(report.canGoBack());
            phase.set(report.state().isPresent() ? Phase.LIVE : Phase.CRASHED);
            unanswered.set(unanswered.get() - 1);
        }
        report.failure()
                .ifPresent(
                        cause -> failure.set(cause.reason().lines().findFirst().orElse("")));
    }

    private void showLog() {
        List<LogEntry> lines = transcript == null ? List.of() : transcript.read();
        if (!log.equals(lines)) {
            log.setAll(lines);
        }
    }

    public ReadOnlyObjectProperty<Phase> phase() {
        return phase.getReadOnlyProperty();
    }

    public ReadOnlyObjectProperty<SimulationState> state() {
        return state.getReadOnlyProperty();
    }

    /** Whether a build or a command is under way. */
    public BooleanExpression busy() {
        return busy;
    }

    public ReadOnlyBooleanProperty canGoBack() {
        return canGoBack.getReadOnlyProperty();
    }

    /** Why the last action failed, or empty. */
    public ReadOnlyStringProperty failure() {
        return failure.getReadOnlyProperty();
    }

    public ObservableList<LogEntry> log() {
        return log;
    }

    /** The register, field or address range that {@link #read} and {@link #write} go to. */
    public StringProperty target() {
        return target;
    }

    /** What the target holds, found without side effects; empty where it names nothing. */
    public ReadOnlyStringProperty targetValue() {
        return targetValue.getReadOnlyProperty();
    }

    public StringProperty value() {
        return value;
    }

    /** How far {@link #advance} goes, in {@link #unit}. */
    public StringProperty amount() {
        return amount;
    }

    public ObjectProperty<Unit> unit() {
        return unit;
    }
}
