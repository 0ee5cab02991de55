package dev.dmlw.compiler.project;

import dev.dmlw.compiler.source.DecodedText;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the project's files for a source file: the nearest of each kind, in its folder or one above. */
public final class Project {
    private Project() {}

    /** The settings file takes precedence over the build's compile commands. */
    public static Options optionsFor(Path device, Map<Path, String> unsavedTexts) throws ProjectException {
        Optional<SourceFile> commands = nearest(device, CompileCommands.FILE_NAME, unsavedTexts);
        Options options = commands.isEmpty() ? Options.DEFAULT : CompileCommands.optionsFor(device, commands.get());
        Optional<SourceFile> settings = nearest(device, ProjectSettings.FILE_NAME, unsavedTexts);
        return settings.isEmpty()
                ? options
                : ProjectSettings.parse(settings.get())
                        .over(options, settings.get().path().orElseThrow().resolveSibling(""));
    }

    /** The settings file that counts for a source file. */
    public static Optional<Path> settingsFile(Path source) {
        return locate(source, ProjectSettings.FILE_NAME);
    }

    private static Optional<Path> locate(Path source, String name) {
        return Stream.iterate(source.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve(name))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static Optional<SourceFile> nearest(Path source, String name, Map<Path, String> unsavedTexts)
            throws ProjectException {
        Optional<Path> found = locate(source, name);
        return found.isEmpty() ? Optional.empty() : Optional.of(read(found.get(), unsavedTexts));
    }

    public static SourceFile read(Path file, Map<Path, String> unsavedTexts) throws ProjectException {
        try {
            String edited = unsavedTexts.get(file);
            return SourceFile.of(
                    file, edited != null ? edited : DecodedText.read(file).text());
        } catch (SourceException e) {
            throw new ProjectException(
                    e.place().orElseGet(() -> new Span(SourceFile.of(file, ""), 0, 0)),
                    "cannot read this file: " + e.getMessage());
        }
    }
}
