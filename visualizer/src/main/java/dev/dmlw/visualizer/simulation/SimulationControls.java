package dev.dmlw.visualizer.simulation;

import dev.dmlw.compiler.interchange.Notation;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Widgets;
import dev.dmlw.sim.scenario.Unit;
import dev.dmlw.visualizer.session.Spelled;
import java.util.List;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;

/** The bar for reading and writing a register, and for letting time pass. */
final class SimulationControls extends HBox {
    private final TextField value;

    SimulationControls(SimulationModel simulation, ControlsModel model) {
        getStyleClass().addAll("row", "control-bar");
        disableProperty().bind(simulation.phase().map(phase -> !phase.isLive()));
        TextField target = field(
                "target",
                "Register, field or variable",
                "bank.register",
                simulation.watch().target(),
                200,
                model::read);
        value = field("value", "Value to write", "0x0", model.value(), 120, model::write);
        Label holds = Widgets.label("", "mono", "muted");
        holds.setId("target-value");
        holds.textProperty()
                .bind(simulation
                        .picture()
                        .map(picture -> picture.target()
                                .map(seen -> " holds " + Notation.oneLine(Spelled.value(seen)))
                                .orElse("")));
        Button poke =
                Widgets.button("poke", "", "Change what is stored, without the side effects of a write", model::poke);
        poke.textProperty().bind(simulation.picture().map(picture -> model.targetsAttribute() ? "Set" : "Poke"));
        Button advance = Widgets.button(
                "advance-time", "Advance", "Let this much time pass, firing the events that fall due", model::advance);
        advance.setGraphic(Icon.ADVANCE.node());
        getChildren()
                .addAll(
                        new Label("Register"),
                        target,
                        Widgets.button("read", "Read", "Read as software would, with side effects", model::read),
                        Widgets.label("Value", "group-start"),
                        value,
                        Widgets.button("write", "Write", "Write as software would, with side effects", model::write),
                        poke,
                        holds,
                        Widgets.spacer(),
                        new Label("Time"),
                        field("amount", "Amount of time", "", model.amount(), 90, model::advance),
                        Widgets.choice("unit", "Unit of time", List.of(Unit.values()), Unit::keyword, model.unit()),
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

    private static TextField field(
            String id, String name, String prompt, StringProperty text, double width, Runnable onEnter) {
        TextField field = Widgets.field(id, name, prompt, width);
        field.textProperty().bindBidirectional(text);
        field.setOnAction(unused -> onEnter.run());
        return field;
    }
}
