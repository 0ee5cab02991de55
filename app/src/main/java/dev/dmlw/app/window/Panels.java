package dev.dmlw.app.window;

import dev.dmlw.app.action.Action;
import dev.dmlw.app.action.ActionRegistry;
import dev.dmlw.app.workspace.LiveAnalysis;
import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.editor.work.Threads;
import dev.dmlw.icons.Widgets;
import dev.dmlw.visualizer.registers.RegisterMapView;
import dev.dmlw.visualizer.simulation.SimulationModel;
import dev.dmlw.visualizer.simulation.SimulationModel.Phase;
import dev.dmlw.visualizer.simulation.SimulationView;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;

/** The arrangement of the views around the editor, and the actions that bring each forward. */
final class Panels extends SplitPane {
    private final Workspace workspace;
    private final EditorTabs editors;
    private final FilesView files;
    private final DeviceTreeView deviceTree;
    private final Tab registers;
    private final Tab generatedC;
    private final Tab problems;
    private final Tab simulation;

    Panels(Workspace workspace, Threads threads) {
        this.workspace = workspace;
        editors = new EditorTabs(workspace, threads);
        files = new FilesView(workspace, editors::requestFocus);
        deviceTree = new DeviceTreeView(workspace, advice("Declare the device to see its objects:\ndevice NAME;"));
        registers = tab(
                "registers-tab",
                "Registers",
                new RegisterMapView(
                        workspace.registers(),
                        advice("The device has no bank. Declare one:\nbank regs { register ctrl size 4 @ 0x00; }"),
                        workspace.navigation()::editSelected));
        generatedC = tab(
                "generated-c-tab",
                "Generated C",
                new GeneratedCView(workspace.generatedCode(), advice("Generating…"), threads));
        problems = tab(
                "problems-tab",
                "Problems",
                new ProblemsView(workspace, advice("No problems. Press Run (F5) to start the device.")));
        simulation = tab(
                "simulation-tab",
                "Simulation",
                new SimulationView(
                        workspace.simulation(),
                        advice("Press Run (F5) to build and start the device.\nNothing of it runs until you do."),
                        workspace::showInSource));
        workspace.generatedCode().wanted().bind(generatedC.selectedProperty());
        problems.textProperty().bind(workspace.analysis().latest().map(latest -> {
            int count =
                    latest.map(known -> known.snapshot().diagnostics().size()).orElse(0);
            return count == 0 ? "Problems" : "Problems (" + count + ")";
        }));

        SplitPane left = new SplitPane(Widgets.titled("Files", files), Widgets.titled("Device", deviceTree));
        left.setOrientation(Orientation.VERTICAL);
        left.setDividerPositions(0.27);
        SplitPane upper = new SplitPane(left, editors, tabs(registers, generatedC));
        upper.setDividerPositions(0.155, 0.615);
        setOrientation(Orientation.VERTICAL);
        getItems().addAll(upper, tabs(problems, simulation));
        setDividerPositions(0.695);
    }

    EditorTabs editors() {
        return editors;
    }

    void defineActions(ActionRegistry actions, ObservableValue<Boolean> hasFolder) {
        actions.define(Action.SHOW_EDITOR, hasFolder, editors::requestFocus);
        actions.define(Action.SHOW_FILES, hasFolder, files::requestFocus);
        actions.define(Action.SHOW_DEVICE_TREE, hasFolder, deviceTree::requestFocus);
        actions.define(Action.SHOW_REGISTERS, hasFolder, () -> focus(registers));
        actions.define(Action.SHOW_GENERATED_C, hasFolder, () -> focus(generatedC));
        actions.define(Action.SHOW_PROBLEMS, hasFolder, () -> focus(problems));
        actions.define(Action.SHOW_SIMULATION, hasFolder, () -> focus(simulation));
        BooleanBinding hasTabs = Bindings.isNotEmpty(workspace.documents().all());
        actions.define(Action.NEXT_TAB, hasTabs, () -> editors.moveBy(1));
        actions.define(Action.PREVIOUS_TAB, hasTabs, () -> editors.moveBy(-1));

        SimulationModel model = workspace.simulation();
        BooleanBinding live = model.phase().isEqualTo(Phase.LIVE);
        actions.define(
                Action.RUN,
                workspace.analysis().device().map(Optional::isPresent),
                () -> workspace.run(started -> {
                    if (started) {
                        select(simulation);
                    } else {
                        focus(problems);
                    }
                }));
        actions.define(Action.STEP, live, inSimulation(model::step));
        actions.define(Action.ADVANCE, live, inSimulation(model::advance));
        actions.define(Action.BACK, model.canGoBack(), inSimulation(model::back));
        actions.define(Action.STOP, model.phase().isNotEqualTo(Phase.IDLE), model::stop);
    }

    /** What an empty view says: how to get a device, or once there is one, the view's own advice. */
    private ObservableValue<String> advice(String withDevice) {
        LiveAnalysis analysis = workspace.analysis();
        return Bindings.createStringBinding(
                () -> {
                    if (analysis.device().get().isEmpty()) {
                        return "Open a DML file that declares a device.";
                    }
                    if (analysis.cancelled().get()) {
                        return "The analysis was cancelled. File ▸ Refresh starts it again.";
                    }
                    return analysis.latest().get().isEmpty() ? "Analysing…" : withDevice;
                },
                analysis.device(),
                analysis.latest(),
                analysis.cancelled());
    }

    private Runnable inSimulation(Runnable command) {
        return () -> {
            select(simulation);
            command.run();
        };
    }

    private static void select(Tab tab) {
        tab.getTabPane().getSelectionModel().select(tab);
    }

    private static void focus(Tab tab) {
        select(tab);
        tab.getContent().requestFocus();
    }

    private static Tab tab(String id, String title, Node content) {
        Tab tab = new Tab(title, content);
        tab.setId(id);
        tab.setClosable(false);
        return tab;
    }

    private static TabPane tabs(Tab... tabs) {
        TabPane pane = new TabPane(tabs);
        pane.setMinSize(160, 90);
        return pane;
    }
}
