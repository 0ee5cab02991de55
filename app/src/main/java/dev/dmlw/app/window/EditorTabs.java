package dev.dmlw.app.window;

import static java.util.Objects.requireNonNull;

import dev.dmlw.app.workspace.DeviceContext;
import dev.dmlw.app.workspace.Navigation;
import dev.dmlw.app.workspace.OpenDocuments;
import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.editor.document.Document;
import dev.dmlw.editor.parts.StandardParts;
import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.work.Threads;
import dev.dmlw.icons.EmptyState;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Widgets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SingleSelectionModel;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;

/** A tab for each open document. */
final class EditorTabs extends StackPane {
    private final Workspace workspace;
    private final Threads threads;
    private final TabPane tabs = new TabPane();
    private final Map<Document, Tab> tabOf = new HashMap<>();
    private final ReadOnlyStringWrapper caretPlace = new ReadOnlyStringWrapper("");
    private boolean syncing;

    EditorTabs(Workspace workspace, Threads threads) {
        this.workspace = workspace;
        this.threads = threads;
        OpenDocuments documents = workspace.documents();
        setMinWidth(240);
        tabs.setId("editors");
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.ALL_TABS);
        tabs.getSelectionModel().selectedItemProperty().subscribe((before, tab) -> {
            if (!syncing && tab != null) {
                documents.active().set(Optional.of(editorOf(tab).document()));
                Platform.runLater(this::requestFocus);
            }
        });
        documents.all().subscribe(this::sync);
        documents.active().subscribe((before, now) -> sync());
        workspace.navigation().onJump(this::jump);
        workspace.analysis().browsable().subscribe(() -> {
            if (workspace.analysis().browsable().get().isPresent()) {
                active().filter(editor -> editor.area().isFocused()).ifPresent(this::caretMoved);
            }
        });
        getChildren()
                .add(Widgets.either(
                        Bindings.isEmpty(documents.all()),
                        new EmptyState(Icon.DML_FILE, "Choose a file under Files, or open one from the File menu."),
                        new BorderPane(tabs, null, null, outsideNotice(), null)));
    }

    /** The caret's line and column and the file's form on disk, for the status bar. */
    ReadOnlyStringProperty caretPlace() {
        return caretPlace.getReadOnlyProperty();
    }

    void moveBy(int steps) {
        SingleSelectionModel<Tab> selection = tabs.getSelectionModel();
        selection.select(Math.floorMod(
                selection.getSelectedIndex() + steps, tabs.getTabs().size()));
    }

    @Override
    public void requestFocus() {
        // A new tab's content joins the scene only once the tab pane has its skin.
        applyCss();
        active().ifPresent(CodeEditor::requestFocus);
    }

    private Node outsideNotice() {
        DeviceContext context = workspace.context();
        Label text = new Label("The chosen device does not import this file, so it is not checked.", Icon.INFO.node());
        return Widgets.shownWhile(
                Bindings.createBooleanBinding(context::isActiveFileOutside, context.dependencies()),
                Widgets.row("notice", text));
    }

    private void sync() {
        syncing = true;
        List<Document> open = workspace.documents().all();
        boolean first = tabOf.isEmpty();
        boolean hadFocus = isFocusWithin();
        for (Document closed : tabOf.keySet().stream()
                .filter(document -> !open.contains(document))
                .toList()) {
            Tab tab = requireNonNull(tabOf.remove(closed));
            tabs.getTabs().remove(tab);
            editorOf(tab).dispose();
        }
        open.forEach(document -> tabOf.computeIfAbsent(document, this::addTab));
        workspace.documents().active().get().map(tabOf::get).ifPresent(tabs.getSelectionModel()::select);
        syncing = false;
        showCaretPlace();
        if (hadFocus || first) {
            Platform.runLater(this::requestFocus);
        }
    }

    private Tab addTab(Document document) {
        CodeEditor editor = new CodeEditor(document);
        editor.attach(StandardParts.of(document, threads));
        editor.area().caretPositionProperty().addListener((caret, before, now) -> caretMoved(editor));
        Tab tab = new Tab("", editor);
        tab.textProperty().bind(document.dirty().map(dirty -> document.name() + (dirty ? " ●" : "")));
        tab.setGraphic((document.isReadOnly() ? Icon.READ_ONLY : FilesView.iconOf(document.name())).node());
        tab.setTooltip(new Tooltip(document.path().map(Path::toString).orElse("Standard library; read-only")));
        tab.setOnCloseRequest(request -> {
            request.consume();
            workspace.documents().close(document);
        });
        tabs.getTabs().add(tab);
        return tab;
    }

    private void jump(Navigation.Jump jump) {
        editorOf(requireNonNull(tabOf.get(jump.document()))).reveal(jump.offset());
        if (jump.takeFocus()) {
            requestFocus();
        }
    }

    private void caretMoved(CodeEditor editor) {
        showCaretPlace();
        workspace.navigation().caretMoved(editor.document(), editor.area().getCaretPosition());
    }

    private void showCaretPlace() {
        caretPlace.set(active().map(editor -> "Line %d, column %d    %s"
                        .formatted(
                                editor.area().getCurrentParagraph() + 1,
                                editor.area().getCaretColumn() + 1,
                                editor.document().isReadOnly()
                                        ? "Read-only"
                                        : editor.document().storageForm()))
                .orElse(""));
    }

    private Optional<CodeEditor> active() {
        return Optional.ofNullable(tabs.getSelectionModel().getSelectedItem()).map(EditorTabs::editorOf);
    }

    private static CodeEditor editorOf(Tab tab) {
        return (CodeEditor) tab.getContent();
    }
}
