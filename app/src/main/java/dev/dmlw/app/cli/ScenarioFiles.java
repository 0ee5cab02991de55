package dev.dmlw.app.cli;

import dev.dmlw.app.system.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the scenarios that a command line names. */
final class ScenarioFiles {
    private final Map<Path, Path> byAbsolutePath = new LinkedHashMap<>();

    private ScenarioFiles() {}

    /** Each once, in the order given and then by name. Hidden entries and links to folders are not entered. */
    static List<Path> find(List<Path> paths) throws BadInputException {
        ScenarioFiles found = new ScenarioFiles();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                found.search(path);
            } else if (!Files.exists(path)) {
                throw new BadInputException("there is no file or folder " + path);
            } else if (isScenario(path)) {
                found.add(path);
            } else {
                throw new BadInputException(path + " is not a scenario; their names end in .dmls");
            }
        }
        return List.copyOf(found.byAbsolutePath.values());
    }

    private void search(Path folder) throws BadInputException {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.filter(
                            entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new BadInputException("cannot search " + folder + ": " + FileErrors.describe(e));
        }
        for (Path entry : entries) {
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                search(entry);
            } else if (isScenario(entry)) {
                add(entry);
            }
        }
    }

    private void add(Path file) {
        byAbsolutePath.putIfAbsent(file.toAbsolutePath().normalize(), file);
    }

    private static boolean isScenario(Path file) {
        return file.toString().endsWith(".dmls");
    }
}
