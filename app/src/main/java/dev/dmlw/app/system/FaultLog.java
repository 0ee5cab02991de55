package dev.dmlw.app.system;

import dev.dmlw.compiler.files.FileErrors;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;

/** Keeps the stack traces of our own faults away from the user, in a file that a bug report can include. */
public final class FaultLog {
    private static final long MAX_BYTES = 1 << 20;

    private final Path file;

    public FaultLog(Path folder) {
        this.file = folder.resolve("faults.log");
    }

    /** Logs the fault, and returns the sentence to show in its place. */
    public synchronized String record(Throwable fault) {
        StringWriter entry = new StringWriter();
        entry.write(Instant.now() + " " + Product.NAME + " " + Product.version() + "\n");
        fault.printStackTrace(new PrintWriter(entry));
        String summary = fault instanceof OutOfMemoryError ? "out of memory" : "internal error";
        try {
            Files.createDirectories(file.resolveSibling(""));
            boolean full = Files.exists(file) && Files.size(file) > MAX_BYTES;
            StandardOpenOption mode = full ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND;
            Files.writeString(file, entry.toString(), StandardOpenOption.CREATE, mode);
            return summary + "; the details are in " + file;
        } catch (IOException e) {
            return summary + " (" + fault + "); cannot write " + file + ": " + FileErrors.describe(e);
        }
    }
}
