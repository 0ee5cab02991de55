package dev.dmlw.app.system;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The examples that ship inside the program. The user works on a copy. */
public final class Examples {
    private Examples() {}

    /** Copies the countdown timer under {@code folder}, keeping files that are there, and returns its device file. */
    public static Path countdown(Path folder) throws IOException {
        Path copy = Files.createDirectories(folder.resolve("examples/countdown"));
        for (String name : List.of("countdown.dml", "countdown.dmls")) {
            if (Files.notExists(copy.resolve(name))) {
                try (InputStream in = Examples.class.getResourceAsStream("/dev/dmlw/app/examples/countdown/" + name)) {
                    Files.copy(requireNonNull(in, name), copy.resolve(name));
                }
            }
        }
        return copy.resolve("countdown.dml");
    }
}
