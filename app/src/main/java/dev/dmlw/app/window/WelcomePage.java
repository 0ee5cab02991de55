package dev.dmlw.app.window;

import atlantafx.base.theme.Styles;
import dev.dmlw.app.action.Action;
import dev.dmlw.app.action.ActionRegistry;
import dev.dmlw.app.system.Product;
import dev.dmlw.icons.AppIcon;
import dev.dmlw.icons.Widgets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** What a newcomer sees first: the way to a running example, or to their own files. */
final class WelcomePage extends VBox {
    WelcomePage(ActionRegistry actions) {
        setId("welcome");
        Button example = actions.button(Action.OPEN_EXAMPLE, "Open your own copy of a small timer");
        example.getStyleClass().add(Styles.ACCENT);
        VBox steps = new VBox(
                Widgets.label("In the example", "section-title"),
                step(1, "Press Run to start the timer."),
                step(2, "Choose the register ctrl, and write 0b101 to it."),
                step(3, "See its event in the queue, press Step, and watch irq rise."));
        steps.getStyleClass().add("steps");
        getChildren()
                .addAll(
                        AppIcon.node(72),
                        Widgets.label(Product.NAME, "product"),
                        Widgets.label("Write a DML 1.4 device, see its registers, and run it.", "muted", "tagline"),
                        Widgets.row(
                                "starts",
                                example,
                                actions.button(Action.OPEN_FILE, "Open a DML file, and the folder it lies in"),
                                actions.button(Action.OPEN_FOLDER, "Open a folder of DML files")),
                        steps);
    }

    private static Node step(int number, String text) {
        return Widgets.row("step", Widgets.label(Integer.toString(number), "step-number"), new Label(text));
    }
}
