package dev.dmlw.visualizer.registers;

import atlantafx.base.theme.Styles;
import dev.dmlw.compiler.interchange.Notation;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import dev.dmlw.icons.Pages;
import dev.dmlw.icons.Tables;
import dev.dmlw.icons.Widgets;
import java.util.List;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The selected register: the calculator, the bit diagram, and pages for its fields, its code and changing it. */
final class RegisterDetails extends VBox {
    private final RegisterMapModel model;
    private final Label name = Widgets.label("", "strong");
    private final Label facts = Widgets.label("", "muted");
    private final NumberField value;
    private final BitDiagram diagram;
    private final CallsPage calls;
    private final EditPage edit;
    private final TableView<Field> fields = Tables.create(
            "fields",
            "Fields",
            FXCollections.observableArrayList(),
            new StackPane(Widgets.label("No fields. The Edit page adds one.", "muted")));
    private boolean syncing;

    RegisterDetails(RegisterMapModel model, MapHost host) {
        this.model = model;
        CalculatorModel calculator = model.calculator();
        value = new NumberField(calculator, () -> model.state().get().register().map(register -> calculator.whole()));
        diagram = new BitDiagram(model);
        calls = new CallsPage(model, host);
        edit = new EditPage(model, host);
        name.setMinWidth(USE_PREF_SIZE);
        setUpFields(host);
        Pages pages = new Pages();
        pages.add("fields", "Fields", fields, calculatorTools(host));
        pages.add("calls", "What runs", calls);
        pages.add("edit", "Edit", edit);
        setVgrow(pages, Priority.ALWAYS);
        getChildren().addAll(Widgets.row("section-header", name, facts), diagram, pages);
        setMinHeight(0);
        model.state().subscribe(() -> {
            if (model.hasSameLook() && model.state().get().register().isPresent()) {
                calls.refresh();
            } else {
                show();
            }
        });
        show();
    }

    private Node[] calculatorTools(MapHost host) {
        CalculatorModel calculator = model.calculator();
        value.setId("calculator");
        value.setAccessibleText("Value of the register");
        value.prefWidthProperty().bind(value.lengthProperty().multiply(7.4).add(18));
        Button origin = Widgets.button(
                "calculator-source",
                "",
                "Go back to the reset value, or to the live one during a run",
                calculator::forgetTyped);
        origin.getStyleClass().add(Styles.FLAT);
        origin.textProperty().bind(calculator.source().map(source -> switch (source) {
            case RESET -> "Reset";
            case LIVE -> "Live";
            case TYPED -> "Revert";
        }));
        Button write = Widgets.button(
                "calculator-write", "Write", "Write this value to the running device, as software would", () -> {
                    host.write(
                            model.state().get().registerName(),
                            calculator.value().get());
                    calculator.forgetTyped();
                });
        ComboBox<Radix> radix =
                Widgets.choice("radix", "Base", List.of(Radix.values()), it -> it.label, calculator.radix());
        radix.setMinWidth(USE_PREF_SIZE);
        return new Node[] {
            origin, value, radix, Widgets.shownWhile(calculator.live().map(Optional::isPresent), write)
        };
    }

    private void setUpFields(MapHost host) {
        Tables.addColumn(
                fields, "Bits", Tables.text(field -> model.state().get().bits(field)), "mono");
        Tables.addColumn(fields, "Field", Tables.text(Field::name));
        Tables.addColumn(fields, "Value          ", (cell, field) -> {
            NumberField box = new NumberField(model.calculator(), () -> Optional.of(field));
            box.setAccessibleText("Value of " + field.name());
            cell.setGraphic(box);
        });
        Tables.addColumn(fields, "Reset", Tables.text(field -> Notation.hex(field.reset())), "mono");
        Tables.addColumn(fields, "Access", Tables.text(Field::access));
        Tables.addWideColumn(
                fields, "Description", Tables.text(field -> Notation.oneLine(field.description())), "muted");
        Widgets.onPick(
                fields,
                fields.getSelectionModel(),
                () -> syncing,
                row -> model.pickField(fields.getItems().get(row)));
        Widgets.onActivate(fields, () -> {
            if (!(getScene().getFocusOwner() instanceof NumberField)) {
                host.editSelected();
            }
        });
    }

    private void show() {
        MapState state = model.state().get();
        name.setText(state.register().map(Register::name).orElse(""));
        facts.setText(state.register()
                .map(it -> it.size() * 8 + " bits"
                        + (it.description().isEmpty() ? "" : " · " + Notation.oneLine(it.description())))
                .orElse(""));
        List<Field> shown =
                state.register().map(register -> register.fields().reversed()).orElse(List.of());
        syncing = true;
        if (!fields.getItems().equals(shown)) {
            fields.getItems().setAll(shown);
        }
        int row = state.field().map(shown::indexOf).orElse(-1);
        if (row < 0) {
            fields.getSelectionModel().clearSelection();
        } else {
            fields.getSelectionModel().select(row);
        }
        syncing = false;
        Widgets.reveal(fields, row);
        value.show();
        diagram.draw();
        calls.refresh();
        edit.refresh();
    }
}
