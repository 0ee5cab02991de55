package dev.dmlw.compiler.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds and reads the files of one device. An editor's unsaved text takes the place of the file on disk. */
public final class SourceFinder {
    /** How messages and {@code #line} name the folder of the standard library. */
    public static final String LIBRARY_FOLDER = "<dmlw>/";

    private static final String LIBRARY_RESOURCES = "/dev/dmlw/compiler/library/";

    private final List<Path> folders;
    private final Map<Path, String> unsaved;
    private final Map<Object, SourceFile> files = new HashMap<>();

    /** The keys of {@code unsaved} are absolute and normalised. */
    public SourceFinder(Path main, Options options, Map<Path, String> unsaved) {
        this.folders = Stream.concat(options.includePaths().stream(), Stream.of(main.resolveSibling("")))
                .flatMap(folder -> Stream.of(folder.resolve("1.4"), folder))
                .toList();
        this.unsaved = unsaved;
    }

    /** One file gives one object, however its path is spelled. */
    public SourceFile read(Path path) throws SourceException {
        Path identity = identity(path);
        SourceFile file = files.get(identity);
        if (file == null) {
            String edited = unsaved.getOrDefault(path.toAbsolutePath().normalize(), unsaved.get(identity));
            file = SourceFile.of(
                    path, edited != null ? edited : DecodedText.read(path).text());
            files.put(identity, file);
        }
        return file;
    }

    private static Path identity(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }

    /** The file that an import names. The library's own imports never leave the library. */
    public SourceFile find(String name, SourceFile importer) throws SourceException {
        try {
            if (!importer.isLibrary()) {
                if (name.startsWith("./") || name.startsWith("../")) {
                    return read(shortest(Path.of(importer.name()).resolveSibling(name)));
                }
                for (Path folder : folders) {
                    Path candidate = folder.resolve(name);
                    if (Files.isRegularFile(candidate)
                            || unsaved.containsKey(candidate.toAbsolutePath().normalize())) {
                        return read(candidate);
                    }
                }
            }
        } catch (InvalidPathException e) {
            throw new SourceException("it is not a valid path");
        }
        return library(name);
    }

    /** The path without dots, unless a symbolic link makes that another file. */
    private static Path shortest(Path path) {
        return identity(path.normalize()).equals(identity(path)) ? path.normalize() : path;
    }

    public SourceFile library(String name) throws SourceException {
        SourceFile file = files.get(name);
        if (file != null) {
            return file;
        }
        boolean plain = name.endsWith(".dml") && !name.contains("..");
        try (InputStream in = plain ? SourceFinder.class.getResourceAsStream(LIBRARY_RESOURCES + name) : null) {
            if (in == null) {
                throw new SourceException(
                        "it is not beside the device file, in a folder given with -I, or in the library");
            }
            file = SourceFile.builtIn(
                    LIBRARY_FOLDER + name,
                    DecodedText.decode(Path.of(name), in.readAllBytes()).text());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        files.put(name, file);
        return file;
    }
}
