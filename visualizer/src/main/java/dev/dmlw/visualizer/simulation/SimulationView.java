package dev.dmlw.visualizer.simulation;

import dev.dmlw.icons.EmptyState;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Pages;
import dev.dmlw.icons.Theme;
import dev.dmlw.icons.Widgets;
import dev.dmlw.sim.Place;
import dev.dmlw.visualizer.session.Notice;
import dev.dmlw.visualizer.session.Phase;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;

/** The simulation panel: controls above the events, the signals, and the log with its neighbours and the console. */
public final class SimulationView extends StackPane {
    private final SimulationModel model;
    private final SimulationControls controls;
    private final ConsoleView console;

    /**
     * Creates the panel.
     *
     * @param advice what to do next before the first run
     * @param open shows a line of a source
     */
    public SimulationView(
            SimulationModel model,
            ControlsModel controlsModel,
            ObservableValue<String> advice,
            Consumer<Place> open,
            Runnable exportWaves) {
        this.model = model;
        this.controls = new SimulationControls(model, controlsModel);
        this.console = new ConsoleView(model);
        getStylesheets().add(Theme.sheet(SimulationView.class, "simulation.css"));
        Panel panel = new Panel(model, open);
        Pages events = new Pages();
        EventPages.addTo(events, panel);
        BreakpointsPage.addTo(events, panel);
        Pages records = new Pages();
        LogPages.addTo(records, panel);
        WavesPage.addTo(records, panel, exportWaves);
        MemoryPage.addTo(records, panel);
        TerminalPage.addTo(records, panel);
        records.setBottom(console);
        SplitPane tables = new SplitPane(events, SignalsView.create(panel), records);
        tables.setDividerPositions(0.36, 0.52);
        BooleanBinding unused = model.phase()
                .isEqualTo(Phase.IDLE)
                .and(model.log().empty())
                .and(model.notice().isEqualTo(Optional.empty()));
        getChildren()
                .add(Widgets.either(
                        unused, new EmptyState(Icon.RUN, advice), Widgets.column(controls, notice(), tables)));
    }

    @Override
    public void requestFocus() {
        controls.requestFocus();
    }

    public void focusConsole() {
        console.requestFocus();
    }

    private Node notice() {
        Label text = new Label();
        text.setId("simulation-notice");
        text.setMnemonicParsing(false);
        text.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> model.notice()
                                .get()
                                .map(notice ->
                                        notice.text() + remedy(model.phase().get()))
                                .orElse(""),
                        model.notice(),
                        model.phase()));
        text.graphicProperty()
                .bind(model.notice()
                        .map(notice -> notice.map(known -> iconOf(known).node()).orElse(null)));
        Node dismiss = Widgets.iconButton("dismiss-notice", Icon.REMOVE, "Dismiss", model::dismissNotice);
        HBox row = Widgets.row("notice", text, Widgets.spacer(), dismiss);
        row.setPadding(new Insets(2, 6, 2, 10));
        return Widgets.shownWhile(text.textProperty().isNotEmpty(), row);
    }

    private static String remedy(Phase phase) {
        return switch (phase) {
            case CRASHED -> " — Back undoes the command; Restart starts anew.";
            case SET_UP -> " — Type it in the console, then press Run.";
            case IDLE, BUILDING, READY, RUNNING, HALTED -> "";
        };
    }

    private static Icon iconOf(Notice notice) {
        return switch (notice) {
            case Notice.Failure failure -> Icon.ERROR;
            case Notice.BrokenDevice broken -> Icon.ERROR;
            case Notice.Halt halt -> Icon.BREAKPOINT;
            case Notice.Remark remark -> Icon.INFO;
            case Notice.TestWritten written -> Icon.PASSED;
        };
    }
}
