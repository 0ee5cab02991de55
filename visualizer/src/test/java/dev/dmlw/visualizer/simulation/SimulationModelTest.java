package dev.dmlw.visualizer.simulation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.sim.build.ModelBuilder;
import dev.dmlw.sim.run.QueuedEvent;
import dev.dmlw.sim.run.SimulationState;
import dev.dmlw.visualizer.simulation.SimulationModel.Phase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationModelTest {
    private static final String DEVICE = """
            dml 1.4;
            device bell;
            import "utility.dml";
            import "simics/devs/signal.dml";
            connect ring is signal_connect;
            method sound() {
                log info: "ding";
                ring.set_level(1);
            }
            bank regs {
                param register_size = 4;
                register delay @ 0 is write {
                    method write(uint64 count) {
                        default(count);
                        after count cycles: sound();
                    }
                }
                register once @ 4 is clear_on_read { param init_val = 42; }
                register crash @ 8 is write {
                    method write(uint64 value) { assert value == 0; }
                }
                register hang @ 12 is write {
                    method write(uint64 value) {
                        log info: "looping";
                        while (value != 0) { ++delay.val; }
                    }
                }
            }
            """;

    @TempDir
    Path folder;

    private final BlockingQueue<Runnable> ui = new LinkedBlockingQueue<>();
    private final SimulationModel model = new SimulationModel(ModelBuilder.standard(List.of()), ui::add);

    @AfterEach
    void close() {
        model.close();
    }

    @Test
    void timePassesEventsFireAndBackUndoesThem() throws Exception {
        start(DEVICE);
        assertThat(model.canGoBack().get()).isFalse();
        write("regs.delay", "100");
        model.amount().set("40");
        act(model::advance);
        assertThat(model.state().get().events())
                .extracting(QueuedEvent::cyclesLeft)
                .containsExactly(60L);

        act(model::step);
        assertThat(model.state().get().probes()).containsExactly(new SimulationState.ProbeLevel("ring", true));
        assertThat(log()).endsWith("step", "bell: ding");

        act(model::back);
        assertThat(model.state().get().cycles()).isEqualTo(40);
        assertThat(model.state().get().probes()).containsExactly(new SimulationState.ProbeLevel("ring", false));
        assertThat(log()).containsExactly("probe ring", "create", "write regs.delay 0x64", "run 40 cycles");
    }

    @Test
    void lookingHasNoSideEffectsAndReadingHas() throws Exception {
        start(DEVICE);
        act(() -> model.target().set("regs.once"));
        assertThat(model.targetValue().get()).isEqualTo("0x2a (42)");

        act(model::read);

        assertThat(log()).endsWith("read regs.once", "0x2a (42)");
        assertThat(model.targetValue().get()).isEqualTo("0x0");
    }

    @Test
    void badInputIsExplainedAndTheRunGoesOn() throws Exception {
        start(DEVICE);
        write("regs.delay", "soon");
        assertThat(model.failure().get()).contains("soon");
        write("regs.dela", "1");
        assertThat(model.failure().get()).contains("dela");

        write("regs.delay", "1");

        assertThat(model.failure().get()).isEmpty();
        assertThat(model.state().get().events()).hasSize(1);
    }

    @Test
    void aCrashNamesItsLineAndCanBeUndone() throws Exception {
        start(DEVICE);
        write("regs.crash", "1");
        assertThat(model.phase().get()).isEqualTo(Phase.CRASHED);
        assertThat(Spelled.place(model.log().getLast().source())).isEqualTo("bell.dml:20");

        act(model::back);

        assertThat(model.phase().get()).isEqualTo(Phase.LIVE);
    }

    @Test
    void stopEndsAnEndlessLoopAndItsProcess() throws Exception {
        start(DEVICE);
        model.target().set("regs.hang");
        model.value().set("1");
        model.write();
        until(() -> log().contains("bell.bank.regs: looping"));
        assertThat(ProcessHandle.current().children()).hasSize(1);

        model.close();

        assertThat(model.phase().get()).isEqualTo(Phase.IDLE);
        for (ProcessHandle child : ProcessHandle.current().children().toList()) {
            child.onExit().get(1, TimeUnit.MINUTES);
        }
    }

    @Test
    void cThatDoesNotCompileEndsTheStartWithItsMessage() throws Exception {
        start("dml 1.4;\ndevice bell;\nheader %{\n#error unfinished\n%}\n");

        assertThat(model.phase().get()).isEqualTo(Phase.IDLE);
        assertThat(model.failure().get()).contains("C compiler");
        assertThat(log()).anyMatch(line -> line.contains("#error unfinished"));
    }

    private void start(String source) throws Exception {
        Snapshot snapshot =
                new Analyzer().analyze(Files.writeString(folder.resolve("bell.dml"), source), Options.DEFAULT);
        assertThat(snapshot.diagnostics()).noneMatch(Diagnostic::isError);
        act(() -> model.start(snapshot));
    }

    private void write(String target, String value) throws InterruptedException {
        model.target().set(target);
        model.value().set(value);
        act(model::write);
    }

    private void act(Runnable action) throws InterruptedException {
        action.run();
        until(() -> !model.busy().get());
    }

    private void until(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            requireNonNull(ui.poll(2, TimeUnit.MINUTES), "the simulation does not answer")
                    .run();
        }
    }

    private List<String> log() {
        return model.log().stream().map(LogEntry::text).toList();
    }
}
