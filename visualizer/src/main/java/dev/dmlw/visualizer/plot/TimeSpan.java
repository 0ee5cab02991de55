package dev.dmlw.visualizer.plot;

import java.util.List;
import java.util.stream.LongStream;

/** A stretch of simulated time, in picoseconds, that is never empty. */
public record TimeSpan(long start, long end) {
    private static final long SHORTEST = 10;

    public TimeSpan {
        start = Math.clamp(start, 0, Long.MAX_VALUE - SHORTEST);
        end = Math.max(end, start + SHORTEST);
    }

    /** With a margin at the end, so that what happens last can be seen. */
    static TimeSpan around(long first, long last) {
        long margin = last == first ? 1000 : (last - first) / 12 + 1;
        return new TimeSpan(first, last + Math.min(margin, Long.MAX_VALUE - last));
    }

    long length() {
        return end - start;
    }

    /** From 0 at the start to 1 at the end. */
    double fractionOf(long time) {
        return (time - start) / (double) length();
    }

    long timeAt(double fraction) {
        return start + (long) (Math.clamp(fraction, 0, 1) * length());
    }

    /** A factor below 1 shows less. The time at the fraction stays where it is. */
    TimeSpan zoomed(double factor, double fraction) {
        long length = Math.max(SHORTEST, (long) (length() * factor));
        return startingAt(timeAt(fraction) - (long) (fraction * length), length);
    }

    TimeSpan moved(double fraction) {
        return startingAt((long) (start + fraction * length()), length());
    }

    /** Round times, at most so many. */
    List<Long> ticks(int most) {
        long rough = Math.max(1, length() / Math.max(1, most));
        long decade = (long) Math.pow(10, Long.toString(rough).length() - 1);
        long step = rough <= decade
                ? decade
                : rough <= 2 * decade ? 2 * decade : rough <= 5 * decade ? 5 * decade : Math.max(rough, 10 * decade);
        return LongStream.rangeClosed(Math.ceilDiv(start, step), end / step)
                .mapToObj(count -> count * step)
                .toList();
    }

    private static TimeSpan startingAt(long wanted, long length) {
        long first = Math.clamp(wanted, 0, Long.MAX_VALUE - length);
        return new TimeSpan(first, first + length);
    }
}
