package dev.dmlw.app.workspace;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.sim.Place;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** From the files and lines that a run or the C compiler names, to the sources. */
final class Places {
    private Places() {}

    static Optional<Span> spanOf(Place place, List<Snapshot> sources) {
        Optional<Path> path = pathOf(place);
        return sources.stream()
                .flatMap(snapshot -> snapshot.files().stream())
                .filter(file -> file.name().equals(place.file())
                        || (path.isPresent() && file.path().equals(path)))
                .findFirst()
                .map(file -> lineOf(file, place.line()));
    }

    static Optional<Path> pathOf(Place place) {
        try {
            return Optional.of(Path.of(place.file()).toAbsolutePath().normalize());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** The line without its indentation, or the nearest that the file has. */
    static Span lineOf(SourceFile file, int wanted) {
        int line = Math.clamp(wanted, 1, file.lineCount());
        String text = file.line(line);
        int start = file.startOf(line);
        return new Span(file, start + text.length() - text.stripLeading().length(), start + text.length());
    }
}
