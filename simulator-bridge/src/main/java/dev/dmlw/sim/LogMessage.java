package dev.dmlw.sim;

import java.util.Optional;

/**
 * One message that a model logged.
 *
 * @param object the full name of the configuration object, such as {@code obj.bank.regs}
 */
public record LogMessage(
        long picoseconds, String object, LogType type, int level, String text, Optional<Place> source) {
    /** The message as the command line prints it. */
    public String line() {
        return "[" + object + " " + type.label() + "] " + text;
    }
}
