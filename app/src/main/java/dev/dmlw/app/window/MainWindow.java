package dev.dmlw.app.window;

import dev.dmlw.app.action.Action;
import dev.dmlw.app.action.ActionRegistry;
import dev.dmlw.app.system.Drafts;
import dev.dmlw.app.system.FaultLog;
import dev.dmlw.app.system.Product;
import dev.dmlw.app.system.UserFolders;
import dev.dmlw.app.workspace.OpenDocuments;
import dev.dmlw.app.workspace.Workspace;
import dev.dmlw.compiler.files.AtomicWriter;
import dev.dmlw.editor.document.Document;
import dev.dmlw.editor.work.Threads;
import dev.dmlw.icons.AppIcon;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Theme;
import dev.dmlw.icons.Widgets;
import dev.dmlw.sim.build.ModelBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** The window's frame: its menus, toolbar and status bar around the welcome page or the panels. */
final class MainWindow implements AutoCloseable {
    private static final double LEAST_WIDTH = 1000;
    private static final double LEAST_HEIGHT = 600;
    private static final double PREFERRED_WIDTH = 1680;
    private static final double PREFERRED_HEIGHT = 1000;

    private final Stage stage;
    private final FaultLog faults;
    private final Dialogs dialogs;
    private final Workspace workspace;
    private final Scene scene;
    private final StringProperty notice = new SimpleStringProperty("");
    private final Timeline diskWatch = new Timeline();
    private final WindowMemory memory;
    private final Starts starts;

    /** Fills the stage, and leaves showing it to the caller. */
    MainWindow(Stage stage, UserFolders folders, ModelBuilder builder) {
        this.stage = stage;
        this.faults = new FaultLog(folders.state());
        Preferences preferences = new Preferences(folders.config(), notice::set);
        this.dialogs = new Dialogs(stage);
        Threads threads = Threads.forWindow();
        this.workspace = new Workspace(
                threads,
                dialogs,
                new AtomicWriter(),
                () -> preferences.withCompiler(builder),
                new Drafts(folders.state()));
        this.memory = new WindowMemory(folders.state(), workspace);
        this.starts = new Starts(workspace, dialogs, threads, folders, memory);
        BorderPane root = new BorderPane();
        root.getStylesheets().add(Theme.sheet(MainWindow.class, "window.css"));
        // Sized from the start, since dividers take their places at the first layout.
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        this.scene = new Scene(
                root,
                Math.max(
                        Math.min(LEAST_WIDTH, screen.getWidth()),
                        memory.size("width", PREFERRED_WIDTH, screen.getWidth(), stage::getWidth)),
                Math.max(
                        Math.min(LEAST_HEIGHT, screen.getHeight()),
                        memory.size("height", PREFERRED_HEIGHT, screen.getHeight(), stage::getHeight)));
        preferences.dress(scene);
        starts.acceptDrops(scene);

        ActionRegistry actions = new ActionRegistry();
        Panels panels = new Panels(workspace, threads, actions, dialogs, new Zoom(preferences.settings()));
        panels.keepLayout(memory);
        DevicePicker picker = new DevicePicker(workspace);
        ObservableValue<Boolean> hasFolder = workspace.folder().root().map(Optional::isPresent);
        defineFileActions(actions, hasFolder);
        actions.define(Action.SWITCH_THEME, preferences::switchTheme);
        starts.define(actions);
        new HelpActions(workspace, panels, dialogs, preferences).define(actions, hasFolder);
        actions.define(
                Action.CHOOSE_DEVICE, Bindings.isNotEmpty(workspace.folder().devices()), picker::choose);
        EditActions.define(actions, scene);
        new ExchangeActions(workspace, dialogs).define(actions);
        panels.defineViewActions(actions, hasFolder);
        BooleanBinding inProject = Bindings.createBooleanBinding(
                () -> hasFolder.getValue() && !starts.welcomeAsked().get(), hasFolder, starts.welcomeAsked());
        root.setTop(new VBox(new TopBar(workspace, actions, picker, inProject), noticeBar()));
        root.setCenter(new StackPane(
                Widgets.either(inProject, panels, new WelcomePage(actions, starts, memory.past())), dialogs.picker()));
        root.setBottom(new StatusLine(workspace, panels.editors(), dialogs.remark()));
        frame(screen);
        watchDisk();
    }

    void recoverDrafts() {
        List<String> names = workspace.recoverDrafts().stream()
                .map(file -> String.valueOf(file.getFileName()))
                .toList();
        if (!names.isEmpty()) {
            notice.set("Text that was never saved is back in " + String.join(", ", names)
                    + ". Save it, or Undo to give it up.");
        }
    }

    /** A generator or a version control tool may change a file while the window has the keyboard. The layout is kept too, in case of a kill. */
    private void watchDisk() {
        diskWatch.getKeyFrames().add(new KeyFrame(Duration.seconds(1), tick -> {
            memory.store();
            if (!dialogs.isAsking() && workspace.documents().anyTouched()) {
                Platform.runLater(workspace::refresh);
            }
        }));
        diskWatch.setCycleCount(Animation.INDEFINITE);
        diskWatch.play();
    }

    Workspace workspace() {
        return workspace;
    }

    void open(Path path) {
        starts.open(path);
    }

    /** Opens the project that was open last, if there was one. */
    void resume() {
        memory.past().getValue().projects().stream().findFirst().ifPresent(last -> starts.openProject(last.folder()));
    }

    Starts starts() {
        return starts;
    }

    /** May be called on any thread. The window stays open, so that unsaved text can still be saved. */
    void reportFault(Throwable fault) {
        String message = "Something went wrong: " + faults.record(fault);
        Platform.runLater(() -> notice.set(message));
    }

    @Override
    public void close() {
        diskWatch.stop();
        memory.store();
        workspace.close();
    }

    private void frame(Rectangle2D screen) {
        stage.setScene(scene);
        stage.setWidth(scene.getWidth());
        stage.setHeight(scene.getHeight());
        stage.setX(screen.getMinX() + (screen.getWidth() - stage.getWidth()) / 2);
        stage.setY(screen.getMinY() + (screen.getHeight() - stage.getHeight()) / 2);
        stage.setMinWidth(Math.min(LEAST_WIDTH, screen.getWidth()));
        stage.setMinHeight(Math.min(LEAST_HEIGHT, screen.getHeight()));
        stage.getIcons().add(AppIcon.image(128));
        stage.titleProperty()
                .bind(workspace
                        .folder()
                        .root()
                        .map(root -> root.map(folder -> folder.name() + " — ").orElse("") + Product.NAME));
        stage.setOnCloseRequest(request -> {
            request.consume();
            quit();
        });
        stage.focusedProperty().subscribe((before, focused) -> {
            if (focused && !dialogs.isAsking()) {
                workspace.refresh();
            }
        });
    }

    private void defineFileActions(ActionRegistry actions, ObservableValue<Boolean> hasFolder) {
        OpenDocuments documents = workspace.documents();
        ObservableValue<Boolean> activeIsDirty = documents
                .active()
                .flatMap(active -> active.map(Document::dirty).orElse(null))
                .orElse(false);
        BooleanBinding anyIsDirty = Bindings.createBooleanBinding(
                () -> documents.all().stream()
                        .anyMatch(document -> document.dirty().get()),
                documents.all());
        actions.define(
                Action.SAVE, activeIsDirty, () -> documents.active().get().ifPresent(documents::save));
        actions.define(Action.SAVE_ALL, anyIsDirty, documents::saveAll);
        actions.define(Action.REFRESH, hasFolder, workspace::refresh);
        actions.define(
                Action.CLOSE_TAB,
                documents.active().map(Optional::isPresent),
                () -> documents.active().get().ifPresent(documents::close));
        actions.define(
                Action.PROJECT_SETTINGS,
                hasFolder,
                () -> workspace
                        .projectFile()
                        .settings()
                        .ifPresent(
                                current -> dialogs.show(new ProjectDialog(workspace.projectFile(), current, dialogs))));
        actions.define(Action.QUIT, this::quit);
    }

    private Node noticeBar() {
        Label text = new Label("", Icon.WARNING.node());
        text.textProperty().bind(notice);
        text.setWrapText(true);
        text.setMinHeight(Region.USE_PREF_SIZE);
        Button dismiss = new Button("Dismiss");
        dismiss.setMinWidth(Region.USE_PREF_SIZE);
        dismiss.setOnAction(unused -> notice.set(""));
        return Widgets.shownWhile(notice.isNotEmpty(), Widgets.row("notice", text, Widgets.spacer(), dismiss));
    }

    private void quit() {
        if (workspace.mayQuit()) {
            stage.close();
        }
    }
}
