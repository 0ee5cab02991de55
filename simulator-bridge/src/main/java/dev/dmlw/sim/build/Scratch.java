package dev.dmlw.sim.build;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder for one job. It is named after this process, so that a later one removes it if this one is killed. */
final class Scratch implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("(\\d{1,18})-\\d+");

    private final Path folder;

    Scratch(Path parent) throws IOException {
        Files.createDirectories(parent);
        try (Stream<Path> others = Files.list(parent)) {
            others.filter(Scratch::isAbandoned).forEach(Scratch::remove);
        }
        folder = Files.createTempDirectory(parent, ProcessHandle.current().pid() + "-");
        folder.toFile().deleteOnExit();
    }

    Path folder() {
        return folder;
    }

    /** A file in the folder that is removed even if the program ends without closing this. */
    Path file(String name) {
        Path file = folder.resolve(name);
        file.toFile().deleteOnExit();
        return file;
    }

    @Override
    public void close() {
        remove(folder);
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
