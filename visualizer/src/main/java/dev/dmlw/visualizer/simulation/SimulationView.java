package dev.dmlw.visualizer.simulation;

import static dev.dmlw.icons.Tables.text;

import dev.dmlw.compiler.interchange.Notation;
import dev.dmlw.icons.EmptyState;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Tables;
import dev.dmlw.icons.Theme;
import dev.dmlw.icons.Widgets;
import dev.dmlw.sim.Place;
import dev.dmlw.sim.run.QueuedEvent;
import dev.dmlw.sim.run.SimulationState;
import dev.dmlw.visualizer.simulation.SimulationModel.Phase;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.StackPane;

/** The simulation panel: controls above the event queue, the signal levels and the log. */
public final class SimulationView extends StackPane {
    private final SimulationModel model;
    private final Consumer<Place> open;
    private final SimulationControls controls;

    /**
     * Creates the panel.
     *
     * @param advice what to do next before the first run
     * @param open shows a line of the model's source
     */
    public SimulationView(SimulationModel model, ObservableValue<String> advice, Consumer<Place> open) {
        this.model = model;
        this.open = open;
        this.controls = new SimulationControls(model);
        getStylesheets().add(Theme.sheet(SimulationView.class, "simulation.css"));
        SplitPane tables = new SplitPane(
                Widgets.titled("Event queue", events()),
                Widgets.titled("Signals", signals()),
                Widgets.titled("Log", log()));
        tables.setDividerPositions(0.36, 0.5);
        BooleanBinding unused = model.phase().isEqualTo(Phase.IDLE).and(Bindings.isEmpty(model.log()));
        getChildren()
                .add(Widgets.either(
                        unused, new EmptyState(Icon.RUN, advice), Widgets.column(controls, failure(), tables)));
    }

    @Override
    public void requestFocus() {
        controls.requestFocus();
    }

    private Node failure() {
        Label text = new Label("", Icon.ERROR.node());
        text.setId("simulation-failure");
        text.textProperty()
                .bind(Bindings.when(model.phase().isEqualTo(Phase.CRASHED))
                        .then(model.failure().concat(" — Back undoes the command; Run starts anew."))
                        .otherwise(model.failure()));
        return Widgets.shownWhile(text.textProperty().isNotEmpty(), Widgets.row("notice", text));
    }

    private Node events() {
        TableView<QueuedEvent> table = Tables.create(
                "events",
                "Event queue",
                FXCollections.observableArrayList(),
                advice(Icon.EVENT, "No event is queued.\nWrite a register that starts something."));
        Tables.addColumn(table, "Due at", text(event -> Spelled.time(event.duePicoseconds())), "mono");
        Tables.addColumn(table, "Cycles left", text(event -> Long.toString(event.cyclesLeft())), "mono");
        Tables.addWideColumn(table, "Calls", text(Spelled::callback));
        Tables.addColumn(table, "Posted at", text(event -> Spelled.place(event.postedAt())), "muted");
        model.state().subscribe(state -> table.getItems().setAll(state.events()));
        openOnActivate(table, QueuedEvent::postedAt);
        return table;
    }

    private Node signals() {
        TableView<SimulationState.ProbeLevel> table = Tables.create(
                "signals",
                "Signal levels",
                FXCollections.observableArrayList(),
                advice(Icon.CONNECT, "Add a signal_connect to see its level."));
        Tables.addWideColumn(table, "Connect", text(SimulationState.ProbeLevel::connect));
        Tables.addColumn(table, "Level", (cell, probe) -> {
            cell.setGraphic((probe.high() ? Icon.SIGNAL_HIGH : Icon.SIGNAL_LOW).node());
            cell.setText(probe.high() ? "high" : "low");
        });
        model.state().subscribe(state -> table.getItems().setAll(state.probes()));
        return table;
    }

    private Node log() {
        TableView<LogEntry> table = Tables.create(
                "log", "Log", model.log(), advice(Icon.INFO, "Commands and the device's messages appear here."));
        Tables.addColumn(table, "Time", text(entry -> Spelled.time(entry.picoseconds())), "mono", "muted");
        Tables.addColumn(table, "Kind", SimulationView::fillKind, "muted");
        Tables.addWideColumn(table, "Message", text(entry -> Notation.oneLine(entry.text())), "mono");
        Tables.addColumn(table, "Place", text(entry -> Spelled.place(entry.source())), "muted");
        model.log()
                .subscribe(
                        () -> Platform.runLater(() -> table.scrollTo(model.log().size() - 1)));
        openOnActivate(table, LogEntry::source);
        return table;
    }

    private static void fillKind(Labeled cell, LogEntry entry) {
        Icon icon = switch (entry.tone()) {
            case COMMAND -> Icon.COMMAND;
            case PLAIN -> Icon.INFO;
            case WARNING -> Icon.WARNING;
            case ERROR -> Icon.ERROR;
        };
        cell.setGraphic(icon.node());
        cell.setText(entry.origin());
    }

    private Node advice(Icon icon, String whenLive) {
        return new EmptyState(icon, model.phase().map(phase -> switch (phase) {
            case IDLE -> "Press Run to start again.";
            case BUILDING -> "Building the device…";
            case LIVE, CRASHED -> whenLive;
        }));
    }

    private <T> void openOnActivate(TableView<T> table, Function<T, Optional<Place>> place) {
        Widgets.onActivate(
                table,
                () -> Optional.ofNullable(table.getSelectionModel().getSelectedItem())
                        .flatMap(place)
                        .ifPresent(open));
    }
}
