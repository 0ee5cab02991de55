package dev.dmlw.compiler.port;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.SourceFinder;
import dev.dmlw.compiler.syntax.DeepStack;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A DML 1.2 file and those that it imports, as DML 1.4. The main file is the first. */
public record Port(List<PortedFile> files, Options options) {
    public Port {
        files = List.copyOf(files);
    }

    /** Reads and converts; writes nothing. {@code unsavedTexts} take the place of files, by absolute and normalised path. */
    public static Port of(Path main, Options options, Map<Path, String> unsavedTexts) throws PortException {
        List<Path> versioned = options.includePaths().stream()
                .map(folder -> folder.resolve("1.2"))
                .toList();
        SourceFinder finder = new SourceFinder(main, options.searchingFirst(versioned), unsavedTexts);
        SourceFile file;
        try {
            file = finder.read(main);
        } catch (SourceException e) {
            throw new PortException("cannot read " + main + ": " + e.getMessage());
        }
        Originals originals = DeepStack.call(() -> new Originals(file, finder));
        if (originals.entries().getFirst().old().isEmpty()) {
            throw new PortException(main + " is not DML 1.2: its first line names another version");
        } else if (!originals.errors().isEmpty()) {
            throw new PortException("nothing is ported until the syntax errors are mended", originals.errors());
        }
        List<PortedFile> files = DeepStack.call(() -> convert(originals, new NewLibrary(finder)));
        Map<Path, PortedFile> byPlace = new HashMap<>();
        for (PortedFile ported : files) {
            PortedFile rival = byPlace.put(ported.place(), ported);
            if (rival != null) {
                throw new PortException(rival.original() + " and " + ported.original() + " would both become "
                        + ported.place() + "; rename one");
            }
        }
        return new Port(files, options);
    }

    private static List<PortedFile> convert(Originals originals, NewLibrary library) {
        Work work = new Work(originals, library);
        work.run();
        Path folder = mainFolder(originals.entries());
        return originals.entries().stream()
                .map(entry -> {
                    Path place = folder.resolve(entry.place()).normalize();
                    return entry.old()
                            .map(old -> work.text.render(old).asFile(entry.file(), place))
                            .orElseGet(() -> PortedFile.unchanged(entry.file(), place));
                })
                .toList();
    }

    /** As many of the main file's own folders as keep every import of {@code ../} inside the output. */
    private static Path mainFolder(List<Originals.Entry> entries) {
        Path folder = Path.of("");
        Path original = entries.getFirst().file().path().orElseThrow().getParent();
        while (escapes(folder, entries)) {
            Path name = original == null ? null : original.getFileName();
            folder = (name == null ? Path.of("root") : name).resolve(folder);
            original = original == null ? null : original.getParent();
        }
        return folder;
    }

    private static boolean escapes(Path folder, List<Originals.Entry> entries) {
        return entries.stream()
                .anyMatch(entry -> folder.resolve(entry.place()).normalize().startsWith(".."));
    }

    public Path mainIn(Path folder) {
        return folder.resolve(files.getFirst().place());
    }

    /** What the compiler would say of the ported files in a folder. They need not have been written. */
    public List<Diagnostic> check(Path folder) {
        Map<Path, String> texts = new HashMap<>();
        files.forEach(
                file -> texts.put(folder.resolve(file.place()).toAbsolutePath().normalize(), file.text()));
        Path main = mainIn(folder);
        return new Analyzer()
                        .analyze(main, options.searchingFirst(List.of(main.resolveSibling(""))), texts, () -> false)
                        .diagnostics()
                        .stream()
                        .filter(message -> message.tag() != Tag.EDEVICE)
                        .toList();
    }

    /** The outcome in a sentence, given what {@link #check} found. */
    public String summary(List<Diagnostic> messages) {
        long notes = files.stream().mapToLong(file -> file.notes().size()).sum();
        long errors = messages.stream().filter(Diagnostic::isError).count();
        return "%s, %s to look at, %s left to mend."
                .formatted(count(files.size(), "file"), count(notes, "place"), count(errors, "error"));
    }

    private static String count(long number, String noun) {
        return (number == 0 ? "no" : number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** A line for each place to look at, as a compiler would name it in that folder. */
    public List<String> report(Path folder) {
        return files.stream()
                .flatMap(file -> file.notes().stream()
                        .map(note -> "%s:%d: %s: %s (was line %d)"
                                .formatted(
                                        folder.resolve(file.place()),
                                        note.portedLine(),
                                        note.caution().label(),
                                        note.text(),
                                        note.place().line())))
                .toList();
    }
}
