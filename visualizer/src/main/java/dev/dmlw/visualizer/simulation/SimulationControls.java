package dev.dmlw.visualizer.simulation;

import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Widgets;
import dev.dmlw.sim.scenario.Unit;
import dev.dmlw.visualizer.simulation.SimulationModel.Phase;
import javafx.beans.binding.Bindings;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;

/** The bar for reading and writing a register, and for letting time pass. */
final class SimulationControls extends HBox {
    private final TextField value;

    SimulationControls(SimulationModel model) {
        getStyleClass().addAll("row", "control-bar");
        disableProperty().bind(model.phase().isNotEqualTo(Phase.LIVE));
        TextField target = field("target", "Register or field", model.target(), 200, model::read);
        target.setPromptText("bank.register");
        value = field("value", "Value to write", model.value(), 120, model::write);
        value.setPromptText("0x0");
        Label holds = Widgets.label("", "mono", "muted");
        holds.setId("target-value");
        holds.textProperty()
                .bind(Bindings.when(model.targetValue().isEmpty())
                        .then("")
                        .otherwise(Bindings.concat(" ", model.target(), " holds ", model.targetValue())));
        ComboBox<Unit> unit = new ComboBox<>(FXCollections.observableArrayList(Unit.values()));
        unit.setAccessibleText("Unit of time");
        unit.setConverter(Widgets.converter(Unit::keyword));
        unit.valueProperty().bindBidirectional(model.unit());
        Button advance = button(
                "advance-time", "Advance", "Let this much time pass, firing the events that fall due", model::advance);
        advance.setGraphic(Icon.ADVANCE.node());
        getChildren()
                .addAll(
                        new Label("Register"),
                        target,
                        button("read", "Read", "Read as software would, with side effects", model::read),
                        Widgets.label("Value", "group-start"),
                        value,
                        button("write", "Write", "Write as software would, with side effects", model::write),
                        holds,
                        Widgets.spacer(),
                        new Label("Time"),
                        field("amount", "Amount of time", model.amount(), 90, model::advance),
                        unit,
                        advance);
        for (Node child : getChildren()) {
            if (child instanceof Control control && !control.equals(holds)) {
                control.setMinWidth(USE_PREF_SIZE);
            }
        }
    }

    @Override
    public void requestFocus() {
        value.requestFocus();
    }

    private static TextField field(String id, String name, StringProperty text, double width, Runnable onEnter) {
        TextField field = new TextField();
        field.setId(id);
        field.setAccessibleText(name);
        field.setPrefWidth(width);
        field.getStyleClass().add("mono");
        field.textProperty().bindBidirectional(text);
        field.setOnAction(unused -> onEnter.run());
        return field;
    }

    private static Button button(String id, String text, String tip, Runnable action) {
        Button button = new Button(text);
        button.setId(id);
        button.setTooltip(new Tooltip(tip));
        button.setOnAction(unused -> action.run());
        return button;
    }
}
