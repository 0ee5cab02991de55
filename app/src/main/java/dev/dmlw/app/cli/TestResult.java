package dev.dmlw.app.cli;

import java.nio.file.Path;
import java.time.Duration;

/**
 * What became of one scenario.
 *
 * @param report why it did not pass, or the compilers' warnings if it did
 * @param output what the model logged and printed
 */
record TestResult(Path scenario, Verdict verdict, String report, String output, Duration time) {
    /** In order of gravity. */
    enum Verdict {
        PASSED(ExitStatus.DONE),
        /** A check did not hold, or the model failed. */
        FAILED(ExitStatus.FAILED),
        /** The scenario or its device has errors. */
        BROKEN(ExitStatus.BAD_INPUT);

        final int exitStatus;

        Verdict(int exitStatus) {
            this.exitStatus = exitStatus;
        }
    }
}
