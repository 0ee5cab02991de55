package dev.dmlw.sim.suite;

import dev.dmlw.sim.Place;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * What became of one scenario.
 *
 * @param headline why it did not pass, in one line
 * @param line the scenario's line that failed, where there is one
 * @param report all of why it did not pass, or the compilers' warnings if it did
 * @param output what the model logged and printed
 */
public record TestResult(
        Path scenario,
        Verdict verdict,
        String headline,
        Optional<Place> line,
        String report,
        String output,
        Duration time) {
    /** In order of gravity. */
    public enum Verdict {
        PASSED,
        /** A check did not hold, or the model failed. */
        FAILED,
        /** The scenario or its device has errors. */
        BROKEN
    }
}
