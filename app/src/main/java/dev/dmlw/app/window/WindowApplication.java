package dev.dmlw.app.window;

import dev.dmlw.app.system.Product;
import dev.dmlw.app.system.UserFolders;
import dev.dmlw.sim.build.ModelBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Starts JavaFX and shows the window. */
public final class WindowApplication extends Application {
    private @Nullable MainWindow window;

    /** Returns when the window has been closed. */
    public static void open(Optional<Path> path) {
        // Where JavaFX unpacks its native libraries.
        System.getProperties()
                .putIfAbsent(
                        "javafx.cachedir",
                        UserFolders.cache(System.getenv())
                                .resolve("javafx-" + Product.version())
                                .toString());
        launch(
                WindowApplication.class,
                path.stream().map(file -> file.toAbsolutePath().toString()).toArray(String[]::new));
    }

    @Override
    public void start(Stage stage) {
        MainWindow shown = new MainWindow(stage, UserFolders.of(System.getenv()), ModelBuilder.standard(List.of()));
        window = shown;
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> shown.reportFault(fault));
        getParameters().getRaw().forEach(path -> shown.open(Path.of(path)));
        if (getParameters().getRaw().isEmpty()) {
            shown.resume();
        }
        shown.recoverDrafts();
        if (System.getenv(WindowProbe.ANNOUNCE) != null) {
            stage.getScene().addPostLayoutPulseListener(() -> {
                if (stage.getScene().lookup("#editors .paragraph-text") != null) {
                    System.out.println("editable");
                    Platform.exit();
                }
            });
        }
    }

    @Override
    public void stop() {
        if (window != null) {
            window.close();
        }
    }
}
