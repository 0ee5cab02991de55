package dev.dmlw.app.window;

import atlantafx.base.theme.Styles;
import dev.dmlw.app.action.Action;
import dev.dmlw.app.action.ActionRegistry;
import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Widgets;
import dev.dmlw.sim.run.SimulationState;
import dev.dmlw.visualizer.session.Spelled;
import dev.dmlw.visualizer.simulation.SimulationModel;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.MenuBar;
import javafx.scene.control.Separator;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;

/** One row for the menus, the device picker, the simulation's buttons and its clock. */
final class TopBar extends HBox {
    private static final double ROOMY = 1480;

    TopBar(Workspace workspace, ActionRegistry actions, DevicePicker picker, ObservableValue<Boolean> hasFolder) {
        getStyleClass().addAll("row", "top-bar");
        setMinWidth(0);
        MenuBar menus = actions.menuBar();
        menus.setMinWidth(USE_PREF_SIZE);
        Button theme = tool(actions, Action.SWITCH_THEME, "Switch between the light and dark themes");
        theme.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
        Button reload = tool(actions, Action.RELOAD, "Build the edited source, and replay the run to this point");
        reload.setText("Rebuild");
        reload.contentDisplayProperty()
                .bind(workspace
                        .runner()
                        .isOutdated()
                        .map(outdated -> outdated ? ContentDisplay.LEFT : ContentDisplay.GRAPHIC_ONLY));
        Button restart = tool(actions, Action.RESTART, "Restart: build and start anew");
        restart.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
        HBox tools = Widgets.row(
                "tools",
                new Separator(Orientation.VERTICAL),
                picker,
                tool(
                        actions,
                        Action.RUN,
                        "Start the device, or the scenario in front; once started, let its events fire"),
                compact(tool(actions, Action.PAUSE, "Pause: stop time before the next event")),
                tool(actions, Action.STEP, "Advance to the next event and fire it"),
                compact(tool(actions, Action.BACK, "Back: undo the last command")),
                compact(tool(actions, Action.STOP, "Stop: end the run")),
                restart,
                reload,
                clock(workspace.simulation()));
        getChildren().addAll(menus, Widgets.shownWhile(hasFolder, tools), Widgets.spacer(), theme);
    }

    /** Gives its label up to the clock in a narrow window. */
    private Button compact(Button button) {
        button.contentDisplayProperty()
                .bind(widthProperty()
                        .map(width -> width.doubleValue() < ROOMY ? ContentDisplay.GRAPHIC_ONLY : ContentDisplay.LEFT));
        return button;
    }

    private static Button tool(ActionRegistry actions, Action action, String explanation) {
        Button button = actions.button(action, explanation);
        button.getStyleClass().add(Styles.FLAT);
        return button;
    }

    private static Node clock(SimulationModel simulation) {
        Label clock = new Label("", Icon.TIME.node());
        clock.setId("clock");

        clock.setTooltip(new Tooltip("Simulated time"));
        clock.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> {
                            SimulationState state = simulation.picture().get().state();
                            String time =
                                    Spelled.time(state.picoseconds()) + " · " + Widgets.count(state.cycles(), "cycle");
                            return switch (simulation.phase().get()) {
                                case IDLE -> "Not running";
                                case BUILDING -> "Building…";
                                case SET_UP -> "In the set-up";
                                case READY, RUNNING -> time;
                                case HALTED -> "Halted at " + time;
                                case CRASHED -> "Crashed";
                            };
                        },
                        simulation.picture(),
                        simulation.phase()));
        return clock;
    }
}
