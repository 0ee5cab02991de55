package dev.dmlw.app.lsp;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.DeviceSearch;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.files.Folders;
import dev.dmlw.compiler.hints.Findings;
import dev.dmlw.compiler.project.Project;
import dev.dmlw.compiler.project.ProjectException;
import dev.dmlw.compiler.source.LineBreaks;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.sim.assist.ScenarioAnalysis;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Location;

/** The client's open files, and the device in whose context each is analysed. */
final class Texts {
    /** A file as part of a snapshot. */
    record Context(Snapshot snapshot, SourceFile file) {}

    private final LibraryCopies library;
    private final Set<Path> roots = new LinkedHashSet<>();
    private final Map<Path, String> open = new LinkedHashMap<>();
    private final Map<Path, String> uris = new HashMap<>();
    private final Map<Path, Path> owners = new HashMap<>();
    private final Map<Path, Analyzer> analyzers = new HashMap<>();
    private final Map<Path, Snapshot> latest = new LinkedHashMap<>();
    private final Map<Path, Findings> findings = new HashMap<>();

    Texts(LibraryCopies library) {
        this.library = library;
    }

    static Path pathOf(String uri) {
        try {
            return Path.of(URI.create(uri)).toAbsolutePath().normalize();
        } catch (IllegalArgumentException | FileSystemNotFoundException e) {
            throw Worker.refusal("only files can be analysed; save " + uri + " first");
        }
    }

    /** In the client's own spelling, if it has the file open. */
    String uriOf(SourceFile file) {
        Path path = file.path().orElseGet(() -> library.pathOf(file));
        return uris.getOrDefault(path, path.toUri().toString());
    }

    Location locationOf(Span span) {
        return new Location(uriOf(span.file()), Positions.range(span));
    }

    void addRoot(String uri) {
        roots.add(pathOf(uri));
    }

    void set(String uri, String text) {
        if (uri.startsWith("file:")) {
            open.put(pathOf(uri), LineBreaks.normalize(text));
            uris.put(pathOf(uri), uri);
        }
    }

    void close(String uri) {
        if (uri.startsWith("file:")) {
            open.remove(pathOf(uri));
            owners.remove(pathOf(uri));
            Stream.of(analyzers, latest, findings)
                    .forEach(known -> known.keySet().retainAll(owners.values()));
        }
    }

    /** After a change on disk, a shared file may belong to another device. */
    void forgetOwners() {
        owners.clear();
    }

    List<Path> openFiles() {
        return open.keySet().stream()
                .filter(path -> library.nameOf(path).isEmpty())
                .toList();
    }

    static boolean isScenario(Path path) {
        return path.toString().endsWith(".dmls");
    }

    /** The file as the client has it, or else as it is on disk. */
    SourceFile source(Path path) {
        try {
            return Project.read(path, open);
        } catch (ProjectException e) {
            throw Worker.refusal(path + ": " + e.getMessage());
        }
    }

    ScenarioAnalysis scenario(Path path) {
        return ScenarioAnalysis.of(source(path), open, this::analyze);
    }

    /** Analysed as things stand. A scenario has no context, and neither has a file whose project is in error. */
    Optional<Context> context(Path path) {
        Optional<String> name = library.nameOf(path);
        if (name.isPresent()) {
            return latest.values().stream()
                    .flatMap(snapshot -> snapshot.files().stream()
                            .filter(it -> it.name().equals(name.get()))
                            .map(file -> new Context(snapshot, file)))
                    .findFirst();
        }
        return isScenario(path) ? Optional.empty() : in(snapshotFor(path), path);
    }

    /** As last analysed, which is good enough to complete in and needs no waiting. */
    Optional<Context> recentContext(Path path) {
        return Optional.ofNullable(owners.get(path))
                .map(latest::get)
                .flatMap(snapshot -> in(snapshot, path))
                .or(() -> context(path));
    }

    private static Optional<Context> in(Snapshot snapshot, Path path) {
        return snapshot.file(path).map(file -> new Context(snapshot, file));
    }

    Snapshot snapshotFor(Path path) {
        Snapshot known =
                Optional.ofNullable(owners.get(path)).map(this::analyze).orElse(null);
        if (known != null && known.file(path).isPresent()) {
            return known;
        }
        DeviceSearch search = search(path);
        Path owner = search.ownerOf(path, List.of())
                .or(() -> search.ownerOf(path, devicesNear(path)))
                .orElse(path);
        owners.put(path, owner);
        return analyze(owner);
    }

    Findings findings(Snapshot snapshot) {
        return findings.computeIfAbsent(
                snapshot.files().getFirst().path().orElseThrow(), unused -> new Findings(snapshot));
    }

    List<Snapshot> withRelatives(Context context) {
        Path path = context.snapshot().files().getFirst().path().orElseThrow();
        return search(path).withRelatives(context.snapshot(), devicesNear(path));
    }

    private Snapshot analyze(Path device) {
        Snapshot snapshot = search(device).analyze(device);
        if (!snapshot.equals(latest.put(device, snapshot))) {
            findings.remove(snapshot.files().getFirst().path().orElseThrow());
        }
        return snapshot;
    }

    private DeviceSearch search(Path device) {
        return new DeviceSearch(analyzers.computeIfAbsent(device, unused -> new Analyzer()), open, () -> false);
    }

    /** The open ones first, then those of the workspace folder that holds the file, or else of its own folder. */
    private List<Path> devicesNear(Path file) {
        Path folder = roots.stream()
                .filter(file::startsWith)
                .findFirst()
                .or(() -> Project.settingsFile(file).map(settings -> settings.resolveSibling("")))
                .orElse(file.resolveSibling(""));
        return search(file)
                .devicesAmong(Stream.concat(
                                openFiles().stream().filter(path -> !isScenario(path)),
                                Folders.filesEndingIn(".dml", folder).stream())
                        .distinct()
                        .toList());
    }
}
