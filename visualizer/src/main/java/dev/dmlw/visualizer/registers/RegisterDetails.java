package dev.dmlw.visualizer.registers;

import static dev.dmlw.icons.Tables.text;

import dev.dmlw.compiler.interchange.Notation;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.icons.Tables;
import dev.dmlw.icons.Widgets;
import javafx.collections.FXCollections;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The selected register: its name, its bit diagram and its fields from the most significant down. */
final class RegisterDetails extends VBox {
    private final Label name = Widgets.label("", "strong");
    private final Label facts = Widgets.label("", "muted");
    private final BitDiagram diagram;
    private final TableView<Field> fields = Tables.create(
            "fields",
            "Fields",
            FXCollections.observableArrayList(),
            new StackPane(Widgets.label("No fields. To add one: field enable @ [0];", "muted")));
    private boolean syncing;

    RegisterDetails(RegisterMapModel model, Runnable edit) {
        this.diagram = new BitDiagram(model::pickField);
        name.setMinWidth(USE_PREF_SIZE);
        Tables.addColumn(fields, "Bits", text(field -> model.state().get().bits(field)), "mono");
        Tables.addColumn(fields, "Field", text(Field::name));
        Tables.addColumn(fields, "Reset", text(field -> Notation.hex(field.reset())), "mono");
        Tables.addColumn(fields, "Access", text(Field::access));
        Tables.addWideColumn(fields, "Description", text(field -> Notation.oneLine(field.description())), "muted");
        Widgets.onPick(
                fields,
                fields.getSelectionModel(),
                () -> syncing,
                row -> model.pickField(fields.getItems().get(row)));
        Widgets.onActivate(fields, edit);
        setVgrow(fields, Priority.ALWAYS);
        getChildren().addAll(Widgets.row("section-header", name, facts), diagram, fields);
        setMinHeight(0);
        visibleProperty().bind(model.state().map(state -> state.register().isPresent()));
        model.state().subscribe(() -> show(model.state().get()));
        show(model.state().get());
    }

    private void show(MapState state) {
        state.register().ifPresent(register -> {
            name.setText(register.name());
            String description = Notation.oneLine(register.description());
            facts.setText(register.size() * 8 + " bits" + (description.isEmpty() ? "" : " · " + description));
            diagram.show(state);
            syncing = true;
            if (!fields.getItems().equals(register.fields().reversed())) {
                fields.getItems().setAll(register.fields().reversed());
            }
            int row = state.field().map(fields.getItems()::indexOf).orElse(-1);
            if (row < 0) {
                fields.getSelectionModel().clearSelection();
            } else {
                fields.getSelectionModel().select(row);
            }
            syncing = false;
            Widgets.reveal(fields, row);
        });
    }
}
