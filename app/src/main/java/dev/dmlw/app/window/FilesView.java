package dev.dmlw.app.window;

import dev.dmlw.app.workspace.FileNode;
import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.editor.document.Document;
import dev.dmlw.icons.EmptyState;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Widgets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The folder's source files. A click or Enter opens one; the arrow keys only move. */
final class FilesView extends LazyTree<FileNode> {
    private final Workspace workspace;

    FilesView(Workspace workspace, Runnable focusEditor) {
        super("files", "Files", new EmptyState(Icon.FOLDER, "No DML files here. Open another folder."));
        this.workspace = workspace;
        Widgets.onClick(view, 1, this::openSelected);
        Widgets.onActivate(view, () -> {
            if (openSelected()) {
                focusEditor.run();
            }
        });
        workspace
                .folder()
                .root()
                .subscribe(root -> show(root.filter(folder -> !folder.children().isEmpty()), activeFile()));
        workspace.documents().active().subscribe((before, now) -> select(activeFile(), true));
    }

    static Icon iconOf(String fileName) {
        if (fileName.endsWith(".dml")) {
            return Icon.DML_FILE;
        }
        return fileName.endsWith(".dmls") ? Icon.SCENARIO : Icon.FILE;
    }

    private String activeFile() {
        return workspace
                .documents()
                .active()
                .get()
                .flatMap(Document::path)
                .map(Path::toString)
                .orElse("");
    }

    @Override
    String key(FileNode node) {
        return node.path().toString();
    }

    @Override
    List<FileNode> children(FileNode node) {
        return node.children();
    }

    @Override
    boolean leadsTo(FileNode node, String key) {
        return Path.of(key).startsWith(node.path());
    }

    @Override
    boolean startsOpen(FileNode node) {
        return workspace.folder().path().equals(Optional.of(node.path()));
    }

    @Override
    Look look(FileNode node) {
        return new Look(node.isFolder() ? Icon.FOLDER : iconOf(node.name()), node.name(), "");
    }

    private boolean openSelected() {
        Optional<FileNode> file = selected().filter(node -> !node.isFolder());
        file.ifPresent(node -> workspace.open(node.path()));
        return file.isPresent();
    }
}
