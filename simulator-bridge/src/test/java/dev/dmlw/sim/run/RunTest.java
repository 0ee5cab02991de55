package dev.dmlw.sim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dmlw.sim.Devices;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Transcript;
import dev.dmlw.sim.Value;
import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.scenario.Command;
import dev.dmlw.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
    private static void execute(Run run, String lines) throws SimulationException {
        for (Command command : Scenario.parse("test", lines.replace(';', '\n')).commands()) {
            run.execute(command);
        }
    }

    @Test
    void aViewSeesWiringQueueProbesAndRegisters() throws SimulationException, IOException {
        try (Model model = Devices.build("countdown");
                Run run = new Run(model, "timer", new Transcript())) {
            assertThat(run.wiring())
                    .isEqualTo(new Wiring(List.of(new Wiring.Connect("irq", false, true)), List.of("HRESET")));
            execute(run, "probe irq;write regs.ctrl 0b101;run 400 cycles");

            assertThat(run.state().picoseconds()).isEqualTo(400_000);
            assertThat(run.state().cycles()).isEqualTo(400);
            QueuedEvent event = run.state().events().getFirst();
            assertThat(event)
                    .isEqualTo(new QueuedEvent(1, 1_000_000, 600, "expiry", "event", List.of(), event.postedAt()));
            assertThat(event.postedAt().orElseThrow().line()).isEqualTo(Devices.lineOf("countdown", "expiry.post("));
            assertThat(run.registers(List.of("regs.reload", "regs.ctrl.enable")))
                    .containsExactly(Map.entry("regs.reload", 1000L), Map.entry("regs.ctrl.enable", 1L));

            execute(run, "step");
            assertThat(run.state().probes()).containsExactly(new SimulationState.ProbeLevel("irq", true));
            execute(run, "write regs.id 0");
            assertThat(run.unclaimed().getFirst().object()).isEqualTo("timer.bank.regs");
        }
    }

    @Test
    void theListHoldsExactlyWhatLedToTheState() throws SimulationException {
        try (Model model = Devices.build("state");
                Run run = new Run(model, "obj", new Transcript())) {
            assertThatThrownBy(() -> execute(run, "create")).hasMessageContaining("required");
            execute(run, "set size 1;expect size == 1");
            assertThat(run.canGoBack()).isFalse();
            execute(run, "poke small 1;poke small 2;expect small == 2;back");
            assertThatThrownBy(() -> execute(run, "expect small == 2")).hasMessage("small: wanted 2, got 1");
            assertThatThrownBy(() -> execute(run, "poke bytes [1, 2, 256]")).hasMessageContaining("does not fit");
            assertThatThrownBy(() -> execute(run, "set even 1")).hasMessageContaining("must be even");

            assertThat(run.inspect("bytes").text()).isEqualTo("[0, 0, 0]");
            assertThat(run.inspect("scratch")).isEqualTo(Value.of(0));
            assertThat(Scenario.print(run.commands()))
                    .isEqualTo("dmls 1\nset size 1\ncreate\nexpect size == 1\npoke small 1\n");
        }
    }

    @Test
    void theQueueKeepsItsOrderAndBackRetracesEveryState() throws SimulationException {
        record Ticket(long due, long id) {}
        Random random = new Random(1);
        try (Model model = Devices.build("events_outstanding");
                Run run = new Run(model, "obj", new Transcript())) {
            List<Ticket> queue = new ArrayList<>();
            List<SimulationState> history = new ArrayList<>();
            for (int i = 0; i < 300; i++) {
                history.add(run.state());
                long now = history.getLast().cycles();
                int id = random.nextInt(1, 30);
                switch (random.nextInt(6)) {
                    case 0 -> {
                        execute(run, "write regs.cancel " + id);
                        queue.removeIf(ticket -> ticket.id() == id);
                    }
                    case 1 -> {
                        execute(run, "run 10 cycles");
                        queue.removeIf(ticket -> ticket.due() <= now + 10);
                    }
                    default -> {
                        execute(run, "write regs.submit " + id);
                        queue.add(new Ticket(now + 10L * id, id));
                        queue.sort(Comparator.comparingLong(Ticket::due));
                    }
                }
                assertThat(run.state().events().stream()
                                .map(event -> List.of(event.duePicoseconds(), event.arguments())))
                        .containsExactlyElementsOf(queue.stream()
                                .map(ticket -> List.of(1000 * ticket.due(), List.<Value>of(Value.of(ticket.id()))))
                                .toList());
            }
            for (int i = 0; i < 20; i++) {
                execute(run, "back");
                assertThat(run.state()).isEqualTo(history.removeLast());
            }
        }
    }

    @Test
    void aTimedCallShowsItsMethodAndArguments() throws SimulationException, IOException {
        try (Model model = Devices.build("timing");
                Run run = new Run(model, "obj", new Transcript())) {
            execute(run, "write regs.delay 0x35");
            QueuedEvent call = run.state().events().getFirst();
            assertThat(call)
                    .isEqualTo(new QueuedEvent(1, 3000, 3, "timing", "note", List.of(Value.of(5)), call.postedAt()));
            assertThat(call.postedAt().orElseThrow().line()).isEqualTo(Devices.lineOf("timing", "value >> 4"));
        }
    }

    @Test
    void aViolationAtCreationFailsOnlyAScenario(@TempDir Path folder) throws SimulationException, IOException {
        try (Model model = Devices.build(folder, "method init() { log spec_viol: \"early\"; }");
                Run run = new Run(model, "obj", new Transcript())) {
            ScenarioPlayer.createOnly(run);
            assertThat(Transcript.failureOf(model, "").reason()).contains("early");
            assertThat(Transcript.of(model, "expect log spec_viol").output()).isEqualTo("[obj spec-viol] early\n");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            method init() { log error: "early"; }                       | unclaimed error message: [obj error] early
            method destroy() { log critical: "late"; }                  | unclaimed critical message
            connect c is init_as_subobj { param classname = "absent"; } | 'absent'
            connect c is init_as_subobj { param classname = "d"; }      | would contain itself
            """)
    void aDeviceCanFailWithoutAScenario(String body, String cause, @TempDir Path folder)
            throws SimulationException, IOException {
        try (Model model = Devices.build(folder, body);
                Run run = new Run(model, "obj", new Transcript())) {
            assertThatThrownBy(() -> ScenarioPlayer.createOnly(run)).hasMessageContaining(cause);
        }
    }
}
