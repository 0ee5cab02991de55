package dev.dmlw.icons;

import atlantafx.base.theme.Tweaks;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** Read-only tables that show their rows in the model's order. */
public final class Tables {
    private Tables() {}

    public static <T> TableView<T> create(String id, String accessibleName, ObservableList<T> rows, Node whenEmpty) {
        TableView<T> table = new TableView<>(rows);
        table.setId(id);
        table.setAccessibleText(accessibleName);
        table.setPlaceholder(whenEmpty);
        table.setFixedCellSize(24);
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_LAST_COLUMN);
        table.getStyleClass().add(Tweaks.EDGE_TO_EDGE);
        return table;
    }

    /** Adds a column of text, which is worked out only for the rows in view. */
    public static <T> TableColumn<T, T> addColumn(
            TableView<T> table, String title, double width, Function<T, String> text, String... styleClasses) {
        return addColumn(table, title, width, (cell, row) -> cell.setText(text.apply(row)), List.of(styleClasses));
    }

    /** Adds a column whose cells are filled by {@code fill}. */
    public static <T> TableColumn<T, T> addColumn(
            TableView<T> table, String title, double width, BiConsumer<Labeled, T> fill, List<String> styleClasses) {
        TableColumn<T, T> column = new TableColumn<>(title);
        column.setCellValueFactory(features -> new ReadOnlyObjectWrapper<>(features.getValue()));
        column.setCellFactory(unused -> new FilledCell<>(fill, styleClasses));
        column.setSortable(false);
        column.setReorderable(false);
        column.setPrefWidth(width);
        column.setMinWidth(Math.min(width, 44));
        table.getColumns().add(column);
        return column;
    }

    /** Offers the whole text in a tooltip when the column cuts it short. */
    private static final class FilledCell<T> extends TableCell<T, T> {
        private final BiConsumer<Labeled, T> fill;

        FilledCell(BiConsumer<Labeled, T> fill, List<String> styleClasses) {
            this.fill = fill;
            getStyleClass().addAll(styleClasses);
            setOnMouseEntered(unused -> setTooltip(isCutShort() ? new Tooltip(getText()) : null));
        }

        private boolean isCutShort() {
            return getText() != null
                    && getChildren().stream()
                            .anyMatch(child -> child instanceof Text shown
                                    && !shown.equals(getGraphic())
                                    && !getText().equals(shown.getText()));
        }

        @Override
        protected void updateItem(@Nullable T row, boolean empty) {
            super.updateItem(row, empty);
            setText(null);
            setGraphic(null);
            setTooltip(null);
            if (row != null && !empty) {
                fill.accept(this, row);
            }
        }
    }
}
