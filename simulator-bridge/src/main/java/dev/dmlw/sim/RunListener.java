package dev.dmlw.sim;

import java.io.PrintStream;

/** Hears what a model says while it runs. Nothing is heard of a replay. */
public interface RunListener {
    /** Called on the thread that executes the command. */
    void log(LogMessage message);

    /** Text of the model's standard output, in order with the logs and not always in whole lines. */
    void standardOutput(String text);

    /** Text of the model's standard error. Called on a thread of its own. */
    void standardError(String text);

    /** Prints logs and the model's output as the command line does. */
    static RunListener printing(PrintStream out, PrintStream err) {
        return new RunListener() {
            @Override
            public void log(LogMessage message) {
                out.println(message.line());
            }

            @Override
            public void standardOutput(String text) {
                out.print(text);
            }

            @Override
            public void standardError(String text) {
                err.print(text);
            }
        };
    }
}
