package dev.dmlw.app.window;

import dev.dmlw.app.system.Recollection;
import dev.dmlw.app.workspace.OpenDocuments;
import dev.dmlw.app.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** Remembers the window's size, its dividers, and the open files of recent projects. */
final class WindowMemory {
    private static final double THOUSANDTHS = 1000;

    private final Path folder;
    private final Workspace workspace;
    private final ObjectProperty<Recollection> past;
    private final Map<String, DoubleSupplier> layout = new HashMap<>();

    private @Nullable Recollection stored;

    WindowMemory(Path folder, Workspace workspace) {
        this.folder = folder;
        this.workspace = workspace;
        this.past = new SimpleObjectProperty<>(Recollection.load(folder));
    }

    ObservableValue<Recollection> past() {
        return past;
    }

    /** The size that was stored under a name, within what the screen has room for. */
    double size(String name, double usual, double most, DoubleSupplier now) {
        layout.put(name, now);
        return Math.min(most, past.get().layout().getOrDefault(name, (int) usual));
    }

    void keep(String name, Dividers dividers) {
        double[] usual = dividers.chosen();
        dividers.choose(IntStream.range(0, usual.length)
                .mapToDouble(i -> size(
                        name + "." + i, usual[i] * THOUSANDTHS, THOUSANDTHS, () -> dividers.chosen()[i] * THOUSANDTHS))
                .map(position -> position / THOUSANDTHS)
                .toArray());
    }

    List<Path> filesOf(Path project) {
        return past.get().projects().stream()
                .filter(it -> it.folder().equals(project))
                .flatMap(it -> it.files().stream())
                .filter(Files::isRegularFile)
                .toList();
    }

    /** Call it before another project is opened. */
    void noteProject() {
        workspace.folder().path().ifPresent(project -> {
            OpenDocuments documents = workspace.documents();
            List<Path> files = Stream.concat(documents.all().stream(), documents.active().get().stream())
                    .flatMap(document -> document.path().stream())
                    .toList();
            past.set(past.get().with(new Recollection.Project(project, files)));
        });
    }

    /** Writes only what has changed, so it can be called often. */
    void store() {
        noteProject();
        Map<String, Integer> sizes = new HashMap<>();
        layout.forEach((name, now) -> sizes.put(name, (int) Math.round(now.getAsDouble())));
        try {
            Recollection now = new Recollection(sizes, past.get().projects());
            if (!now.equals(stored)) {
                stored = now;
                now.store(folder);
            }
        } catch (IOException e) {
            // It costs only the next start its layout, which is not worth a notice.
        }
    }
}
