package dev.dmlw.app.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Where a command writes: results to {@code out}, whose failures are reported, and messages to {@code err}. */
public record Terminal(Writer out, PrintWriter err) {
    public static Terminal system() {
        return new Terminal(writer(FileDescriptor.out), new PrintWriter(writer(FileDescriptor.err)));
    }

    private static Writer writer(FileDescriptor descriptor) {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8));
    }

    /** Prints a message that has no place in a source file. */
    void complain(String message) {
        report("dmlw: " + message);
    }

    /** Prints lines on standard error, unless there are none. */
    void report(String lines) {
        if (!lines.isEmpty()) {
            err.print(lines + "\n");
            err.flush();
        }
    }
}
