package dev.dmlw.app.cli;

import dev.dmlw.compiler.files.FileErrors;
import java.io.IOException;
import java.nio.file.Path;

/** Ends a command with status 2. The message names the cause. */
final class BadInputException extends Exception {
    BadInputException(String message) {
        super(message);
    }

    static BadInputException cannotWrite(Path file, IOException cause) {
        return new BadInputException("cannot write " + file + ": " + FileErrors.describe(cause));
    }
}
