package dev.dmlw.app.window;

import dev.dmlw.app.action.Action;
import dev.dmlw.app.action.ActionRegistry;
import dev.dmlw.app.workspace.LiveAnalysis;
import dev.dmlw.app.workspace.Problem;
import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.editor.work.Threads;
import dev.dmlw.icons.Widgets;
import dev.dmlw.visualizer.ranks.RankView;
import dev.dmlw.visualizer.registers.RegisterMapView;
import dev.dmlw.visualizer.session.Notice;
import dev.dmlw.visualizer.session.Phase;
import dev.dmlw.visualizer.simulation.ControlsModel;
import dev.dmlw.visualizer.simulation.SimulationView;
import dev.dmlw.visualizer.simulation.ValuesView;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.StackPane;

/** The arrangement of the views around the editor, and the actions that bring each forward. */
final class Panels extends SplitPane {
    private static final double USUAL_SPLIT = 0.695;
    private static final double RUNNING_SPLIT = 0.55;
    private static final double ENLARGED_SPLIT = 0.2;
    private static final double TALL_SPLIT = 0.86;
    private static final double USUAL_LEFT = 0.155;
    private static final double LESSON_PIXELS = 350;
    private static final double USUAL_SIDE = 0.59;

    private final Workspace workspace;
    private final EditorTabs editors;
    private final FilesView files;

    private final Tab registers;
    private final Tab ranks;
    private final Tab generatedC;
    private final Tab problems;
    private final Tab simulation;
    private final Tab values;
    private final Tab tests;
    private final Tab device;
    private final Tab outline;
    private final Tab search;
    private final Tab help;
    private final SplitPane left;
    private final SplitPane upper;
    private final Dividers rows = new Dividers(this);
    private final Dividers columns;
    private final Threads threads;

    Panels(Workspace workspace, Threads threads, ActionRegistry actions, Dialogs dialogs, Zoom zoom) {
        this.workspace = workspace;
        this.threads = threads;
        CodeActions code = new CodeActions(workspace, actions, threads, zoom);
        code.define(dialogs);
        editors = code.editors();
        search = tab("search-tab", "Search", () -> new SearchView(workspace));
        workspace.search().onListed(() -> focus(search));
        outline = tab("outline-tab", "Outline", () -> new OutlineView(workspace));
        files = new FilesView(workspace, editors::requestFocus);
        device = tab(
                "device-tab",
                "Device",
                () -> new DeviceTreeView(workspace, advice("Declare the device to see its objects:\ndevice NAME;")));
        registers = tab(
                "registers-tab",
                "Registers",
                () -> new RegisterMapView(
                        workspace.registers(),
                        advice("The device has no bank. Declare one:\nbank regs { register ctrl size 4 @ 0x00; }"),
                        workspace.map()));
        ranks = tab(
                "ranks-tab",
                "Ranks",
                () -> new RankView(
                        workspace.ranks(),
                        advice(
                                "Put the caret on a parameter or method, or select an object, to see which definition wins and why.")));
        workspace.ranks().wanted().bind(ranks.selectedProperty());
        workspace.ranks().connect(this::revealRanks, () -> actions.perform(Action.EXPORT_RANKS));
        generatedC = tab(
                "generated-c-tab",
                "Generated C",
                () -> new GeneratedCView(workspace, advice("Generating…"), threads, zoom));
        problems = tab(
                "problems-tab",
                "Problems",
                () -> new ProblemsView(workspace, advice("No problems. Press Run (F5) to start the device.")));
        ControlsModel controls = new ControlsModel(workspace.simulation());
        ObservableValue<String> beforeRun =
                advice("Press Run (F5) to build and start the device.\nNothing of it runs until you do.");
        simulation = tab(
                "simulation-tab",
                "Simulation",
                () -> new SimulationView(
                        workspace.simulation(),
                        controls,
                        beforeRun,
                        workspace.runner()::showInSource,
                        () -> actions.perform(Action.EXPORT_WAVES)));
        values = tab("values-tab", "Values", () -> new ValuesView(workspace.simulation(), beforeRun));
        SimulationActions.define(actions, workspace, controls, dialogs, this::showSimulation);
        actions.define(Action.RUN_TESTS, Bindings.isNotEmpty(workspace.tests().rows()), this::runTests);
        tests = tab(
                "tests-tab",
                "Tests",
                () -> new TestsView(workspace, actions, scenario -> {
                    showSimulation();
                    workspace.runner().debug(scenario);
                }));
        workspace
                .simulation()
                .notice()
                .subscribe((before, now) -> now.filter(Panels::leadsToProblems).ifPresent(notice -> focus(problems)));
        workspace.generatedCode().wanted().bind(generatedC.selectedProperty());
        problems.textProperty().bind(workspace.insights().problems().map(Panels::problemsTitle));

        help = tab("help-tab", "Help", () -> new HelpView(threads));
        left = new SplitPane(Widgets.titled("Files", files), tabs(device, outline));
        left.setOrientation(Orientation.VERTICAL);
        left.setDividerPositions(0.36);
        upper = new SplitPane(leftOrLesson(), editors, tabs(registers, ranks, values, generatedC, help));
        columns = new Dividers(upper);
        columns.choose(USUAL_LEFT, USUAL_SIDE);
        setOrientation(Orientation.VERTICAL);
        getItems().addAll(upper, tabs(problems, simulation, tests, search));
        rows.choose(USUAL_SPLIT);
    }

    private static String problemsTitle(List<Problem> all) {
        long count =
                all.stream().filter(problem -> problem.severity().isPresent()).count();
        return count == 0 ? "Problems" : "Problems (" + count + ")";
    }

    /** The tutorial takes the place of the trees, and more room. */
    private Node leftOrLesson() {
        ObservableValue<Boolean> learning = workspace.tutorial().lesson().map(Optional::isPresent);
        StackPane lesson = new StackPane();
        Widgets.whenFirst(learning, () -> lesson.getChildren().add(new TutorialView(workspace.tutorial())));
        learning.subscribe((before, now) -> {
            if (now) {
                double share = LESSON_PIXELS / getScene().getWidth();
                columns.borrow(share, share + (1 - share) * 0.52);
                rows.borrow(0.76);
            } else {
                columns.giveBack();
                rows.giveBack();
            }
        });
        return Widgets.either(learning, lesson, left);
    }

    void keepLayout(WindowMemory memory) {
        memory.keep("panel", rows);
        memory.keep("columns", columns);
        memory.keep("trees", new Dividers(left));
    }

    Threads threads() {
        return threads;
    }

    HelpView showHelp() {
        select(help);
        return (HelpView) help.getContent();
    }

    void showProblems() {
        select(problems);
    }

    /** The one that is selected, if its list has the keyboard. */
    Optional<Problem> focusedProblem() {
        return problems.getContent() instanceof ProblemsView view && view.isFocusWithin()
                ? view.selected()
                : Optional.empty();
    }

    EditorTabs editors() {
        return editors;
    }

    void defineViewActions(ActionRegistry actions, ObservableValue<Boolean> hasFolder) {
        actions.define(Action.SHOW_EDITOR, hasFolder, editors::requestFocus);
        actions.define(Action.SHOW_FILES, hasFolder, files::requestFocus);
        actions.define(Action.SHOW_DEVICE_TREE, hasFolder, () -> focus(device));
        actions.define(Action.SHOW_OUTLINE, hasFolder, () -> focus(outline));
        actions.define(Action.FIND_IN_FOLDER, hasFolder, () -> {
            select(search);
            ((SearchView) search.getContent())
                    .begin(editors.active()
                            .map(pane -> pane.editor().area().getSelectedText())
                            .orElse(""));
        });
        actions.define(Action.SHOW_REGISTERS, hasFolder, () -> focus(registers));
        actions.define(Action.SHOW_RANKS, hasFolder, () -> focus(ranks));
        actions.define(Action.EXPLAIN_RANKS, hasFolder, () -> {
            revealRanks();
            workspace.ranks().followSelection();
        });
        actions.define(Action.SHOW_GENERATED_C, hasFolder, () -> focus(generatedC));
        actions.define(Action.SHOW_PROBLEMS, hasFolder, () -> focus(problems));
        actions.define(Action.SHOW_SIMULATION, hasFolder, () -> focus(simulation));
        actions.define(Action.SHOW_VALUES, hasFolder, () -> focus(values));
        actions.define(Action.SHOW_TESTS, hasFolder, () -> focus(tests));
        actions.define(Action.SHOW_CONSOLE, hasFolder, () -> {
            select(simulation);
            // Without a run there is no console, and what is typed next should not land in the source.
            simulation.getTabPane().requestFocus();
            ((SimulationView) simulation.getContent()).focusConsole();
        });
        actions.define(
                Action.ENLARGE_PANEL,
                hasFolder,
                () -> rows.choose(getDividerPositions()[0] < 2 * ENLARGED_SPLIT ? RUNNING_SPLIT : ENLARGED_SPLIT));
        actions.define(Action.ENLARGE_SIDE, hasFolder, () -> enlargeSide(upper.getDividerPositions()[1] > 0.5));
        actions.define(Action.SEARCH_REGISTERS, hasFolder, () -> {
            select(registers);
            ((RegisterMapView) registers.getContent()).focusSearch();
        });
        BooleanBinding hasTabs = Bindings.isNotEmpty(workspace.documents().all());
        actions.define(Action.NEXT_TAB, hasTabs, () -> editors.moveBy(1));
        actions.define(Action.PREVIOUS_TAB, hasTabs, () -> editors.moveBy(-1));
    }

    /** A graph needs more height than the map does, and takes it from the lower panel. */
    private void revealRanks() {
        focus(ranks);
        if (getDividerPositions()[0] < TALL_SPLIT) {
            rows.borrow(TALL_SPLIT);
        }
    }

    private void enlargeSide(boolean large) {
        columns.choose(large ? 0.1 : USUAL_LEFT, large ? 0.3 : USUAL_SIDE);
        rows.choose(large ? TALL_SPLIT : USUAL_SPLIT);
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
                    return analysis.latest()
                            .get()
                            .map(latest -> latest.needsPorting()
                                    ? "This fills in once the device is ported to DML 1.4."
                                    : withDevice)
                            .orElse("Analysing…");
                },
                analysis.device(),
                analysis.latest(),
                analysis.cancelled());
    }

    /** The panel needs more room than a list of problems, and gets it when a run starts. */
    private void showSimulation() {
        select(simulation);
        if (workspace.simulation().phase().get() == Phase.IDLE && getDividerPositions()[0] > RUNNING_SPLIT) {
            rows.borrow(RUNNING_SPLIT);
        }
    }

    private void runTests() {
        select(tests);
        workspace.tests().runAll();
    }

    private static boolean leadsToProblems(Notice notice) {
        return notice instanceof Notice.BrokenDevice
                || (notice instanceof Notice.Failure failure
                        && !failure.cause().findings().isEmpty());
    }

    private static void select(Tab tab) {
        tab.getTabPane().getSelectionModel().select(tab);
    }

    private static void focus(Tab tab) {
        select(tab);
        tab.getContent().requestFocus();
    }

    /** Its view is made when it first comes to the front. */
    private static Tab tab(String id, String title, Supplier<Node> view) {
        Tab tab = new Tab(title);
        Widgets.whenFirst(tab.selectedProperty(), () -> {
            tab.setContent(view.get());
            tab.getContent().applyCss();
        });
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
