package dev.dmlw.visualizer.plot;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimeSpanTest {
    @Test
    void ticksAreRoundAndWithinTheSpan() {
        assertThat(new TimeSpan(130, 1100).ticks(5)).containsExactly(200L, 400L, 600L, 800L, 1000L);
        assertThat(new TimeSpan(0, Long.MAX_VALUE).ticks(1)).containsExactly(0L, Long.MAX_VALUE);
    }

    @Test
    void zoomingKeepsTheTimeUnderThePointerAndStaysWithinTime() {
        assertThat(new TimeSpan(1000, 2000).zoomed(0.5, 0.2)).isEqualTo(new TimeSpan(1100, 1600));
        assertThat(new TimeSpan(0, 1000).zoomed(2, 1)).isEqualTo(new TimeSpan(0, 2000));
        assertThat(new TimeSpan(0, 10).zoomed(0.5, 0)).isEqualTo(new TimeSpan(0, 10));
        assertThat(new TimeSpan(0, Long.MAX_VALUE).zoomed(2, 0.5).moved(1)).isEqualTo(new TimeSpan(0, Long.MAX_VALUE));
    }
}
