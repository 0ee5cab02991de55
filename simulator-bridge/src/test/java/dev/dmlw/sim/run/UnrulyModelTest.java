package dev.dmlw.sim.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dmlw.sim.Devices;
import dev.dmlw.sim.Driver;
import dev.dmlw.sim.Place;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Transcript;
import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.scenario.Command;
import java.io.IOException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs, output, crashes and endless loops. The timeout only keeps a hang from stalling the build. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnrulyModelTest {
    private Model model;

    @BeforeAll
    void build() throws SimulationException {
        model = Devices.build("unruly");
    }

    @AfterAll
    void remove() {
        model.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            write regs.say 0                                   | [obj.bank.regs info] plain
            write regs.say 1;expect log error                  | [obj.bank.regs error] broken
            write regs.say 2;expect log critical "dir"         | [obj.bank.regs critical] dire
            write regs.say 3;expect events == 0;expect log spec_viol | [obj.bank.regs spec-viol] forbidden
            write regs.say 4                                   | [obj.bank.regs unimpl] missing
            write regs.say 5                                   | [obj.bank.regs warning] odd
            write regs.say 6                                   | ``
            set log_level 3;write regs.say 6                   | [obj.bank.regs info] detail
            set log_level 3;set regs.log_level 2;write regs.say 6 | ``
            set regs.log_group_mask 1;write regs.say 7         | [obj.bank.regs info] in chosen
            write regs.say 9;write regs.say 9                  | [obj.bank.regs info] once
            write regs.say 0;run 1 ms;back                     | [obj.bank.regs info] plain
            poke regs.say 42;read regs.say                     | regs.say = 0x2a
            """)
    void printsWhatIsAskedFor(String lines, String output) throws SimulationException {
        assertThat(Transcript.of(model, lines).output().strip()).isEqualTo(output);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            write regs.say 1;run 1 ms                     | 1 | unclaimed error message: [obj.bank.regs error] broken
            run 1 ms;write regs.say 2;expect events == 0  | 2 | unclaimed critical message
            write regs.say 8;expect log spec_viol "first" | 1 | unclaimed spec_viol message: [obj.bank.regs spec-viol] second
            write regs.say 0;expect log error             | 2 | wanted a log message of type error, got [obj.bank.regs info] plain
            write regs.say 0;expect log info "fancy"      | 2 | of type info with "fancy", got [obj.bank.regs info] plain
            write regs.say 0;run 1 ms;expect log info     | 3 | got none
            write regs.die 0                              | 1 | segmentation fault, through a null pointer
            write regs.die 1                              | 1 | stack overflow
            write regs.die 2                              | 1 | it called abort
            write regs.die 3                              | 1 | the model called exit
            write regs.die 4                              | 1 | exited with status 7
            write regs.die 5                              | 1 | SIM_attr_string needs a string, but was given NULL
            write regs.stray 2                            | 1 | segmentation fault, through a null pointer
            write regs.hang 1                             | 1 | an endless chain of immediate calls stops time; the next is unruly.again_now
            write regs.hang 2;run 1 ms                    | 2 | an endless chain of events without delay stops time; the next is unruly.again_soon
            """)
    void failsTheRun(String lines, int line, String cause) {
        SimulationException failure = Transcript.failureOf(model, lines);
        assertThat(failure.report())
                .startsWith("test.dmls:" + line + ": error: ")
                .contains(cause);
        assertThat(failure.kind()).isEqualTo(SimulationException.Kind.FAILED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            write regs.divide 1 | assert value
            write regs.divide 0 | 100 / value
            write regs.say 1    | broken
            write regs.hang 3   | never.post
            write regs.die 0    | *(volatile int *)
            write regs.die 2    | abort()
            write regs.die 5    | SIM_attr_string
            write regs.stray 0  | = *nowhere
            write regs.stray 1  | method descend
            """)
    void blamesTheLineOfTheModel(String lines, String culprit) throws IOException {
        Place place = Transcript.failureOf(model, lines).source().orElseThrow();
        assertThat(place.file()).endsWith("unruly.dml");
        assertThat(place.line()).isEqualTo(Devices.lineOf("unruly", culprit));
    }

    @Test
    void outputThatLooksLikeAFrameIsOnlyOutput() throws SimulationException {
        Transcript transcript = Transcript.of(model, "write regs.noise 0;expect quotient == 0");
        assertThat(transcript.output())
                .isEqualTo("[obj.bank.regs info] before\nl\0\0\0\2sok é[obj.bank.regs info] after\n");
        assertThat(transcript.errors()).isEqualTo("complaint\n");
    }

    @Test
    void aFloodOfOutputArrivesWholeAndInOrder() throws SimulationException {
        assertThat(Transcript.of(model, "write regs.noise 1").output())
                .isEqualTo("[obj.bank.regs info] before\n" + "é".repeat(500_000) + "[obj.bank.regs info] after\n");
    }

    @Test
    void backRevivesACrashedRun() throws SimulationException {
        try (Run run = new Run(model, "obj", new Transcript())) {
            run.execute(command("write regs.divide 4"));
            assertThatThrownBy(() -> run.execute(command("write regs.die 0"))).hasMessageContaining("crashed");
            assertThat(run.isAlive()).isFalse();
            assertThatThrownBy(run::inspector).hasMessageContaining("the run has ended");
            run.execute(new Command.Back());
            assertThat(Driver.look(run, "quotient")).isEqualTo("0x19");
        }
    }

    @Test
    void stopEndsAnEndlessLoop() throws InterruptedException {
        Transcript transcript = new Transcript();
        try (Run run = new Run(model, "obj", transcript)) {
            FutureTask<Outcome> hanging = new FutureTask<>(() -> {
                try {
                    return run.execute(command("write regs.hang 0"));
                } finally {
                    transcript.standardOutput("the command ended\n");
                }
            });
            Thread.ofPlatform().start(hanging);
            ProcessHandle child = spinner(transcript.awaitLine());
            run.stop();
            assertThatThrownBy(hanging::get)
                    .cause()
                    .isInstanceOfSatisfying(
                            SimulationException.class,
                            e -> assertThat(e.kind()).isEqualTo(SimulationException.Kind.STOPPED));
            assertThat(child.isAlive()).isFalse();
        }
    }

    @Test
    void wiringSaysWhichConnectsTakeAProbe() throws SimulationException {
        try (Run run = new Run(model, "obj", new Transcript())) {
            assertThat(run.inspector().wiring().openSignals()).containsExactly("line[0]", "line[1]");
        }
    }

    private static ProcessHandle spinner(String line) {
        return ProcessHandle.of(Long.parseLong(line.replace("spinning ", ""))).orElseThrow();
    }

    private static Command command(String line) throws SimulationException {
        return Command.parse(line).orElseThrow();
    }
}
