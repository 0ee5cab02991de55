package dev.dmlw.compiler.source;

/** A file that cannot be used as text. The message names the cause, and the remedy where there is one. */
public final class SourceException extends Exception {
    private final int line;

    SourceException(String message, int line) {
        super(message);
        this.line = line;
    }

    /** The line of the fault counted from 1, or 0 where the file could not be read at all. */
    public int line() {
        return line;
    }
}
