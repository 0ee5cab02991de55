package dev.dmlw.visualizer.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranscriptTest {
    private int announcements;
    private final Transcript transcript = new Transcript(() -> announcements++);

    @Test
    void aFloodKeepsTheLatestLinesAndWakesTheWindowOnce() {
        for (int i = 0; i < 20_000; i++) {
            transcript.standardOutput(i + "\n");
        }

        List<LogEntry> lines = transcript.read();

        assertThat(announcements).isEqualTo(1);
        assertThat(lines).hasSize(Transcript.MAX_LINES + 1);
        assertThat(lines.getFirst().text()).isEqualTo("15,000 earlier lines dropped");
        assertThat(lines.getLast().text()).isEqualTo("19999");
    }

    @Test
    void piecesOfALineAreJoined() {
        transcript.standardOutput("hel");
        transcript.standardOutput("lo\nwor");
        transcript.standardOutput("ld");
        transcript.moveTo(1, 0);

        assertThat(transcript.read()).extracting(LogEntry::text).containsExactly("hello", "world");
    }

    @ParameterizedTest
    @CsvSource({"0,0 ns", "999,999 ps", "1000,1 ns", "100000,100 ns", "1500001,1.500001 µs", "7200000000000000,7200 s"})
    void timesAreExact(long picoseconds, String shown) {
        assertThat(Spelled.time(picoseconds)).isEqualTo(shown);
    }
}
