package dev.dmlw.sim.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folder for one job. Its janitor removes it if this process is killed. It is named after this process, so that a
 * later one removes it if the janitor died too.
 */
final class Scratch implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("(\\d{1,18})-\\d+");

    private final Path folder;
    private final Janitor janitor;

    Scratch(Path parent) throws IOException {
        Files.createDirectories(parent);
        try (Stream<Path> others = Files.list(parent)) {
            others.filter(Scratch::isAbandoned).forEach(Scratch::remove);
        }
        folder = Files.createTempDirectory(parent, ProcessHandle.current().pid() + "-");
        janitor = new Janitor(folder);
    }

    Path folder() {
        return folder;
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    Janitor janitor() {
        return janitor;
    }

    @Override
    public void close() {
        remove(folder);
        janitor.close();
    }

    private static boolean isAbandoned(Path folder) {
        Matcher name = NAME.matcher(folder.getFileName().toString());
        return name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
    }

    /** Whatever cannot be removed now is tried again when the next folder is made. */
    private static void remove(Path path) {
        File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
        if (children != null) {
            Arrays.stream(children).forEach(child -> remove(child.toPath()));
        }
        path.toFile().delete();
    }
}
