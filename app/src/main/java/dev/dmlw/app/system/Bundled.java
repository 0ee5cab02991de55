package dev.dmlw.app.system;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.stream.Stream;

/** Text files that ship inside the program. */
public final class Bundled {
    private static final String ROOT = "/dev/dmlw/app/";

    private Bundled() {}

    public static String text(String name) {
        try (InputStream in = requireNonNull(Bundled.class.getResourceAsStream(ROOT + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The names of all files below a folder, relative to it. */
    static List<String> namesIn(String folder) throws IOException {
        URL place = requireNonNull(Bundled.class.getResource(ROOT + folder), folder);
        if (place.openConnection() instanceof JarURLConnection jar) {
            String prefix = ROOT.substring(1) + folder + "/";
            return jar.getJarFile().stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.startsWith(prefix) && !name.endsWith("/"))
                    .map(name -> name.substring(prefix.length()))
                    .sorted()
                    .toList();
        }
        Path root = Path.of(URI.create(place.toString())).toRealPath();
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
                    .sorted()
                    .toList();
        }
    }
}
