package dev.dmlw.app.window;

import dev.dmlw.app.workspace.GeneratedCode;
import dev.dmlw.editor.document.Document;
import dev.dmlw.editor.parts.Gutter;
import dev.dmlw.editor.parts.Highlighting;
import dev.dmlw.editor.parts.Language;
import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.work.Threads;
import dev.dmlw.icons.EmptyState;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Widgets;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import org.jspecify.annotations.Nullable;

/** The device's C in a read-only editor, which keeps its place as the C changes. */
final class GeneratedCView extends BorderPane {
    private final Threads threads;
    private final EmptyState empty;
    private @Nullable CodeEditor editor;

    GeneratedCView(GeneratedCode code, ObservableValue<String> advice, Threads threads) {
        this.threads = threads;
        this.empty =
                new EmptyState(Icon.CODE, code.caveat().flatMap(caveat -> caveat.isEmpty() ? advice : code.caveat()));
        setId("generated-c");
        Label caveat = new Label("", Icon.WARNING.node());
        caveat.setWrapText(true);
        caveat.textProperty().bind(Bindings.concat("Out of date. ", code.caveat()));
        setTop(Widgets.shownWhile(
                code.caveat().isNotEmpty().and(centerProperty().isNotEqualTo(empty)), Widgets.row("notice", caveat)));
        code.listing().subscribe(this::show);
    }

    @Override
    public void requestFocus() {
        if (editor != null) {
            editor.requestFocus();
        }
    }

    private void show(Optional<GeneratedCode.Listing> listing) {
        CodeEditor old = editor;
        editor = listing.map(this::editorFor).orElse(null);
        boolean hadFocus = isFocusWithin();
        setCenter(editor == null ? empty : editor);
        if (old != null) {
            if (editor != null) {
                editor.scrollTo(old.topLine());
            }
            old.dispose();
        }
        if (hadFocus) {
            requestFocus();
        }
    }

    private CodeEditor editorFor(GeneratedCode.Listing listing) {
        CodeEditor created = new CodeEditor(Document.readOnly(listing.name(), listing.text()), listing.lines());
        created.attach(List.of(new Highlighting(Language.C, threads), new Gutter()));
        return created;
    }
}
