package dev.dmlw.app.window;

import dev.dmlw.app.workspace.Analysis;
import dev.dmlw.app.workspace.Navigation;
import dev.dmlw.app.workspace.Problem;
import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.compiler.interchange.Notation;
import dev.dmlw.editor.parts.Gutter;
import dev.dmlw.icons.EmptyState;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Tables;
import dev.dmlw.icons.Widgets;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.scene.control.Labeled;
import javafx.scene.control.TableView;
import javafx.scene.layout.StackPane;

/** The compiler's messages. Moving to one shows its place; Enter goes there. */
final class ProblemsView extends StackPane {
    private final TableView<Problem> table;
    private boolean syncing;

    ProblemsView(Workspace workspace, ObservableValue<String> advice) {
        EmptyState empty = new EmptyState(Icon.INFO, advice);
        table = Tables.create("problems", "Problems", FXCollections.observableArrayList(), empty);
        Tables.addColumn(table, "Problem", 720, ProblemsView::fillMessage, List.of());
        Tables.addColumn(table, "Place", 200, Problem::place, "muted");
        Tables.addColumn(table, "Tag", 130, Problem::tag, "mono", "muted");
        Tables.addColumn(table, "Object", 160, Problem::object, "muted");
        Navigation navigation = workspace.navigation();
        Widgets.onPick(
                table,
                table.getSelectionModel(),
                () -> syncing,
                row -> navigation.show(table.getItems().get(row).span(), false));
        Widgets.onActivate(
                table,
                () -> Optional.ofNullable(table.getSelectionModel().getSelectedItem())
                        .ifPresent(problem -> navigation.show(problem.span(), true)));
        ReadOnlyObjectProperty<Optional<Analysis>> latest = workspace.analysis().latest();
        latest.subscribe(() -> {
            syncing = true;
            table.getItems().setAll(latest.get().map(Analysis::problems).orElse(List.of()));
            syncing = false;
        });
        getChildren().add(table);
    }

    @Override
    public void requestFocus() {
        table.requestFocus();
        if (table.getSelectionModel().isEmpty()) {
            table.getSelectionModel().selectFirst();
        }
    }

    private static void fillMessage(Labeled cell, Problem problem) {
        String message = Notation.oneLine(problem.message());
        cell.setGraphic(problem.severity()
                .map(severity -> Gutter.iconOf(severity).node())
                .orElse(null));
        cell.setText(problem.severity().isPresent() ? message : "       ↳ " + message);
    }
}
