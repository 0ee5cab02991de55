package dev.dmlw.app.workspace;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.editor.view.EditorText;
import dev.dmlw.editor.work.LatestTask;
import dev.dmlw.editor.work.Threads;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;

/** The device as C, printed only while someone looks at it. The last good C stays while there are errors. */
public final class GeneratedCode {
    /** One translation, ready for an editor. */
    public record Listing(String name, String text, EditorText lines) {}

    private final LiveAnalysis analysis;
    private final LatestTask printing;
    private final BooleanProperty wanted = new SimpleBooleanProperty();
    private final ReadOnlyObjectWrapper<Optional<Listing>> listing = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyStringWrapper caveat = new ReadOnlyStringWrapper("");

    GeneratedCode(LiveAnalysis analysis, Threads threads) {
        this.analysis = analysis;
        this.printing = new LatestTask(threads);
        analysis.device().subscribe((before, now) -> listing.set(Optional.empty()));
        analysis.latest().subscribe(this::update);
        wanted.subscribe(this::update);
    }

    public BooleanProperty wanted() {
        return wanted;
    }

    public ReadOnlyObjectProperty<Optional<Listing>> listing() {
        return listing.getReadOnlyProperty();
    }

    /** Why the listing is missing or out of date; empty when it is neither, or about to be replaced. */
    public ReadOnlyStringProperty caveat() {
        return caveat.getReadOnlyProperty();
    }

    Activity activity() {
        return new Activity("Generating C", printing.running(), () -> {
            printing.cancel();
            caveat.set("Generating was cancelled. File ▸ Refresh starts it again.");
        });
    }

    private void update() {
        printing.cancel();
        boolean looking = wanted.get();
        Optional<Snapshot> snapshot = analysis.latest().get().map(Analysis::snapshot);
        boolean broken = snapshot.map(Snapshot::hasErrors).orElse(false);
        caveat.set(broken ? "The C follows again once the errors in Problems are mended." : "");
        if (looking && !broken && snapshot.isPresent()) {
            Optional<Listing> shown = listing.get();
            printing.start(cancelled -> print(snapshot.get(), shown), listing::set);
        }
    }

    private static Optional<Listing> print(Snapshot snapshot, Optional<Listing> shown) {
        return snapshot.generateC()
                .map(code -> shown.filter(old -> old.text().equals(code.text()))
                        .orElseGet(() -> new Listing(code.device() + ".c", code.text(), new EditorText(code.text()))));
    }
}
