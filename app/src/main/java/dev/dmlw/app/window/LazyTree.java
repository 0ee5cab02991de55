package dev.dmlw.app.window;

import atlantafx.base.theme.Tweaks;
import dev.dmlw.icons.Widgets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** Shows an immutable tree. Rows exist only below open nodes, and what is open outlives a change of the tree. */
abstract class LazyTree<T> extends StackPane {
    final TreeView<T> view = new TreeView<>();

    private final Map<String, Boolean> openByKey = new HashMap<>();
    private boolean syncing;

    LazyTree(String id, String accessibleName, Node whenEmpty) {
        view.setId(id);
        view.setAccessibleText(accessibleName);
        view.setFixedCellSize(22);
        view.getStyleClass().add(Tweaks.EDGE_TO_EDGE);
        view.setCellFactory(unused -> new NodeCell());
        getChildren().add(Widgets.either(view.rootProperty().isNull(), whenEmpty, view));
        setMinSize(120, 44);
    }

    /** What tells a node from the others, also in the next version of the tree. */
    abstract String key(T node);

    abstract List<T> children(T node);

    /** Whether the node with the given key is this one, or lies below it. */
    abstract boolean leadsTo(T node, String key);

    abstract boolean startsOpen(T node);

    abstract void fill(Labeled cell, T node);

    /** Whether the selection is being changed by the program, and not by the user. */
    final boolean isSyncing() {
        return syncing;
    }

    final Optional<T> selected() {
        return Optional.ofNullable(view.getSelectionModel().getSelectedItem()).map(TreeItem::getValue);
    }

    @Override
    public void requestFocus() {
        view.requestFocus();
    }

    final void show(Optional<T> root, String selectedKey) {
        boolean first = view.getRoot() == null;
        syncing = true;
        view.getSelectionModel().clearSelection();
        view.setRoot(root.map(Item::new).orElse(null));
        syncing = false;
        select(selectedKey, first);
    }

    /** Selects a node, or with {@code reveal} off the nearest row that is not hidden in a closed one. */
    final void select(String key, boolean reveal) {
        TreeItem<T> item = view.getRoot();
        if (item == null
                || !leadsTo(item.getValue(), key)
                || selected().map(this::key).equals(Optional.of(key))) {
            return;
        }
        syncing = true;
        while (!key(item.getValue()).equals(key) && (reveal || item.isExpanded())) {
            Optional<TreeItem<T>> next = item.getChildren().stream()
                    .filter(child -> leadsTo(child.getValue(), key))
                    .findFirst();
            if (next.isEmpty()) {
                break;
            }
            item.setExpanded(true);
            item = next.get();
        }
        int row = view.getRow(item);
        view.getSelectionModel().clearAndSelect(row);
        syncing = false;
        if (reveal) {
            Widgets.reveal(view, row);
        }
    }

    private final class Item extends TreeItem<T> {
        private boolean filled;

        Item(T node) {
            super(node);
            setExpanded(openByKey.getOrDefault(key(node), startsOpen(node)));
            expandedProperty().subscribe((before, open) -> openByKey.put(key(node), open));
        }

        @Override
        public boolean isLeaf() {
            return children(getValue()).isEmpty();
        }

        @Override
        public ObservableList<TreeItem<T>> getChildren() {
            if (!filled) {
                filled = true;
                super.getChildren()
                        .setAll(children(getValue()).stream().map(Item::new).toList());
            }
            return super.getChildren();
        }
    }

    private final class NodeCell extends TreeCell<T> {
        @Override
        protected void updateItem(@Nullable T node, boolean empty) {
            super.updateItem(node, empty);
            setText(null);
            setGraphic(null);
            setTooltip(null);
            if (node != null && !empty) {
                fill(this, node);
            }
        }
    }
}
