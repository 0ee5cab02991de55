package dev.dmlw.sim.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.sim.Devices;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Transcript;
import dev.dmlw.sim.build.Model;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row is a scenario whose last line fails, the exit status, and a part of the message. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ScenarioFailureTest {
    private Model accesses;
    private Model state;

    @BeforeAll
    void build() throws SimulationException {
        accesses = Devices.build("accesses");
        state = Devices.build("state");
    }

    @AfterAll
    void remove() {
        accesses.close();
        state.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            read little.first == 16        | 1 | little.first: wanted 0x10 (16), got 0x11223344 (287454020)
            expect little.second > 0       | 1 | little.second: wanted > 0, got 0
            expect cycles == 1             | 1 | cycles: wanted 1, got 0
            read little@0x800:4 == 0       | 1 | the bank did not take the read
            write little@0x800:4 0         | 1 | unclaimed spec_viol message: [obj.bank.little spec-viol]
            step                           | 1 | there is no event to step to
            set little.second 1;back       | 1 | there is no command to undo
            read litle.first               | 2 | the device has nothing named 'litle'
            read little.frist              | 2 | little has nothing named 'frist'
            read little                    | 2 | little is not a register or a field
            read big.word                  | 2 | big
            read big[2].word               | 2 | big has no index 2; its indices are 0 to 1
            read little.first[0]           | 2 | little.first is not an array
            read little.lane.slot          | 2 | use a name such as little.lane[0].slot[0]
            read little.first@0:4          | 2 | little.first is not a bank
            write little.flags.low 16      | 2 | 0x10 does not fit in an unsigned 4-bit integer
            poke little.flags.low -9       | 2 | -9 does not fit in a signed 4-bit integer
            write little@0:1 256           | 2 | 0x100 does not fit in little@0x0:1
            set little.flags.low 1         | 2 | 'poke' changes a field
            expect little.first == "text"  | 2 | cannot be compared
            raise little                   | 2 | little does not implement signal.signal_raise
            probe little                   | 2 | little is not a connect
            run 1e30 s                     | 2 | simulated time ends
            run 1 ps;set clock.freq_mhz 5  | 2 | the clock must be set before time passes
            set clock.freq_mhz 0           | 2 | the clock runs at 1 Hz to 1 THz
            set log_level 9                | 1 | the levels are 0 to 4
            save pom.xml                   | 2 | it is there already, and is not a checkpoint
            save absent/a.ckpt             | 2 | its folder does not exist
            restore absent.ckpt            | 2 | there is no such file
            restore pom.xml                | 2 | pom.xml:1: this is not a checkpoint
            step 2                         | 1 | there is no event to step to
            expect little@0x800:4 == 0     | 1 | nothing answers at all of little@0x800:4
            poke little@0:4 data"00"       | 2 | the value has 1 bytes, and little@0x0:4 has 4
            poke little@0:4 [1]            | 2 | takes an integer, data or a string
            create;add ram r 1             | 2 | 'add' is a set-up line
            add ram r 0                    | 2 | a RAM has at least one byte
            add space obj                  | 2 | there is already an object named 'obj'
            add space s;map s 0 nobody     | 2 | there is no object 'nobody'
            add space s;map s 0 s          | 2 | the size of s is not known
            add space s;map s 0 s 4;read s@0:1 | 1 | leads back to that space without end
            add space s;map little 0 s 4   | 2 | little is not a memory space
            add space s;add probe p;map s 0 p 4 | 2 | p has no interface that takes memory accesses
            add space s;add ram r 16;map s 0 r;map s 15 little | 2 | overlaps r, which is mapped at 0 to 0xf
            add space s;map s 0xffffffffffffffff little | 2 | ends within 64 bits
            add space s;read s@0:4         | 1 | [s spec-viol] a read at 0 finds nothing mapped there
            add terminal t;send t "a"      | 2 | t has no device
            add terminal t;connect t little | 2 | does not implement serial_device
            add source s;connect s little  | 2 | does not implement signal
            add ram r 1;expect r.sise == 1 | 2 | r has no attribute 'sise'
            add ram r 1;connect r little   | 2 | r is not a connect, a signal source or a terminal
            """)
    void accessesAndTime(String lines, int status, String cause) {
        assertFails(accesses, lines, status, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            set even 3                         | 1 | cannot set even: it must be even
            set even "two"                     | 2 | wanted a value of type "i", got a string
            set answer 1                       | 2 | it is read-only
            expect trigger == NULL             | 2 | trigger is write-only
            set grid [1, 2]                    | 2 | wanted a list of 2 items in dimension 2
            set anything [0.5]                 | 2 | wanted a value of type
            set anything [0.5, 0.5, 0.5, 0.5]  | 2 | wanted a value of type
            set anything [1, true]             | 2 | wanted a value of type
            set peer nobody                    | 2 | there is no object 'nobody'
            set peer s                         | 1 | cannot set peer
            set scratch 1                      | 2 | scratch is not an attribute
            poke even 2                        | 2 | 'set' changes an attribute
            poke small 2048                    | 2 | 0x800 does not fit in a signed 12-bit integer
            poke bytes [1, 2]                  | 2 | wanted a list of 3 items, got 2
            poke points[0].z 1                 | 2 | points[0] has nothing named 'z'
            poke pointer 1                     | 2 | cannot be given a value
            poke chosen_hook "g[0]"            | 2 | g[0] is not a hook
            expect pointer == 0                | 2 | no value that a scenario can see
            expect bytes == [0, 0, 1]          | 1 | bytes: wanted [0, 0, 1], got [0, 0, 0]
            create;probe peer                  | 2 | 'probe' is a set-up line
            probe peer;probe peer              | 2 | peer already has a probe
            """)
    void attributesAndVariables(String lines, int status, String cause) {
        assertFails(state, "set size 1;" + lines, status, cause);
    }

    @Test
    void aRequiredAttributeMustBeSet() {
        assertFails(state, "set even 2;expect even == 2", 1, "size is required, but has not been set");
    }

    @Test
    void aCleanEndDestroysTheDevice() throws SimulationException {
        assertThat(Transcript.of(state, "set size 1").output()).isEqualTo("[obj info] destroyed after 1234\n");
    }

    private static void assertFails(Model model, String lines, int status, String cause) {
        SimulationException failure = Transcript.failureOf(model, lines);
        long lastLine = lines.replace(';', '\n').lines().count();
        assertThat(failure.report())
                .startsWith("test.dmls:" + lastLine + ": error: ")
                .contains(cause);
        assertThat(failure.kind().exitStatus()).isEqualTo(status);
    }
}
