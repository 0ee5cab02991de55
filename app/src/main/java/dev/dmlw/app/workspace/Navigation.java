package dev.dmlw.app.workspace;

import dev.dmlw.compiler.analysis.DeviceNode;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.editor.document.Document;
import dev.dmlw.editor.document.Edit;
import dev.dmlw.sim.Place;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** The one selection that the caret, the device tree and the register map share, and the ways into the source. */
public final class Navigation {
    /** A request to put the caret somewhere, and perhaps the keyboard too. */
    public record Jump(Document document, int offset, boolean takeFocus) {}

    private final OpenDocuments documents;
    private final LiveAnalysis analysis;
    private final ReadOnlyStringWrapper selectedPath = new ReadOnlyStringWrapper("");
    private final List<Consumer<Jump>> editors = new ArrayList<>();
    private boolean jumping;

    Navigation(OpenDocuments documents, LiveAnalysis analysis) {
        this.documents = documents;
        this.analysis = analysis;
    }

    /** The selected object's path in the device tree. */
    public ReadOnlyStringProperty selectedPath() {
        return selectedPath.getReadOnlyProperty();
    }

    public void onJump(Consumer<Jump> editor) {
        editors.add(editor);
    }

    /** Selects an object, and shows its declaration unless that would open the library. The keyboard stays put. */
    public void select(String path) {
        selectedPath.set(path);
        declaration()
                .filter(span -> !span.file().isLibrary())
                .ifPresent(span -> jump(span.file(), span.start(), false));
    }

    public void editSelected() {
        declaration().ifPresent(span -> jump(span.file(), span.start(), true));
    }

    /** Selects the object around the caret. Offsets into text that has yet to be analysed mean nothing, and wait. */
    public void caretMoved(Document document, int offset) {
        if (!jumping) {
            analysis.browsable()
                    .get()
                    .flatMap(known -> known.currentFileOf(document)
                            .flatMap(file -> known.objects().pathAt(file, offset, selectedPath.get())))
                    .ifPresent(selectedPath::set);
        }
    }

    public void show(Span span, boolean takeFocus) {
        jump(span.file(), span.start(), takeFocus).ifPresent(jump -> caretMoved(jump.document(), jump.offset()));
    }

    /** Shows a line that a run named: in one of the snapshots that it was built from, or else in the file as it is. */
    void show(Place place, List<Snapshot> sources) {
        Places.spanOf(place, sources)
                .or(() -> Places.pathOf(place)
                        .filter(Files::isRegularFile)
                        .flatMap(documents::open)
                        .map(document -> Places.lineOf(
                                SourceFile.of(document.path().orElseThrow(), document.text()), place.line())))
                .ifPresent(span -> show(span, true));
    }

    private Optional<Span> declaration() {
        return analysis.browsable()
                .get()
                .flatMap(known -> known.objects().node(selectedPath.get()))
                .map(DeviceNode::span);
    }

    private Optional<Jump> jump(SourceFile file, int offset, boolean takeFocus) {
        jumping = true;
        try {
            Optional<Jump> jump = documents
                    .open(file)
                    .map(document -> new Jump(
                            document, Edit.between(file.text(), document.text()).moved(offset), takeFocus));
            jump.ifPresent(found -> editors.forEach(editor -> editor.accept(found)));
            return jump;
        } finally {
            jumping = false;
        }
    }
}
