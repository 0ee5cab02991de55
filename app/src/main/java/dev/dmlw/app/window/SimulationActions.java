package dev.dmlw.app.window;

import dev.dmlw.app.action.Action;
import dev.dmlw.app.action.ActionRegistry;
import dev.dmlw.app.workspace.Runner;
import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.sim.scenario.Command;
import dev.dmlw.visualizer.session.Phase;
import dev.dmlw.visualizer.simulation.ControlsModel;
import dev.dmlw.visualizer.simulation.SimulationModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;

/** The Simulation menu. */
final class SimulationActions {
    private SimulationActions() {}

    /** {@code showPanel} brings the simulation panel forward. */
    static void define(
            ActionRegistry actions, Workspace workspace, ControlsModel controls, Dialogs dialogs, Runnable showPanel) {
        SimulationModel model = workspace.simulation();
        Runner runner = workspace.runner();
        ObservableValue<Boolean> live = model.phase().map(Phase::isLive);
        ObservableValue<Boolean> resting = model.phase().map(phase -> phase.isLive() && phase != Phase.RUNNING);
        ObservableValue<Boolean> built = model.phase().map(phase -> phase.isLive() || phase == Phase.CRASHED);
        ObservableValue<Boolean> runnable = Bindings.createBooleanBinding(
                () -> model.phase().get() != Phase.RUNNING
                        && runner.nextLaunch().isPresent(),
                model.phase(),
                workspace.analysis().device(),
                workspace.documents().active());
        UnaryOperator<Runnable> inPanel = command -> () -> {
            showPanel.run();
            command.run();
        };
        actions.define(Action.RUN, runnable, inPanel.apply(runner::run));
        actions.define(Action.PAUSE, model.phase().isEqualTo(Phase.RUNNING), model::pause);
        actions.define(Action.STEP, resting, inPanel.apply(model::step));
        actions.define(Action.ADVANCE, resting, inPanel.apply(controls::advance));
        actions.define(Action.BACK, model.canGoBack(), inPanel.apply(model::back));
        actions.define(Action.RELOAD, built, inPanel.apply(model::reload));
        actions.define(Action.RESTART, model.launch().map(Optional::isPresent), inPanel.apply(model::restart));
        actions.define(Action.STOP, model.phase().isNotEqualTo(Phase.IDLE), model::stop);
        actions.define(Action.SAVE_AS_TEST, built, inPanel.apply(() -> model.saveAsTest(runner.suggestedTestFile())));
        actions.define(
                Action.SAVE_CHECKPOINT,
                live,
                inPanel.apply(() -> dialogs.chooseNewFile("Save Checkpoint", beside(model, ".ckpt"))
                        .ifPresent(file -> model.execute(new Command.Save(file)))));
        actions.define(
                Action.RESTORE_CHECKPOINT,
                live,
                inPanel.apply(() -> dialogs.chooseFile(
                                "Restore Checkpoint",
                                "Checkpoints",
                                List.of("*.ckpt"),
                                workspace.folder().path())
                        .ifPresent(file -> model.execute(new Command.Restore(file, Optional.empty())))));
        actions.define(
                Action.EXPORT_WAVES,
                model.picture().map(picture -> !picture.recording().waves().isEmpty()),
                () -> dialogs.chooseNewFile("Export Waveforms", beside(model, ".vcd"))
                        .ifPresent(runner::exportWaves));
    }

    private static Path beside(SimulationModel model, String suffix) {
        Path running = model.launch().get().orElseThrow().file();
        return running.resolveSibling(String.valueOf(running.getFileName()).replaceFirst("\\.dmls?$", "") + suffix);
    }
}
