package dev.dmlw.app;

import dev.dmlw.app.cli.Cli;
import dev.dmlw.app.cli.Terminal;
import dev.dmlw.app.system.FaultLog;
import dev.dmlw.app.system.UserFolders;
import dev.dmlw.app.window.WindowApplication;
import java.nio.file.Path;
import java.util.Optional;

/** Starts the command line, which opens the window when it is given no command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        FaultLog faults = new FaultLog(UserFolders.of(System.getenv()).state());
        System.exit(new Cli(Terminal.system(), faults, Main::openWindow).run(arguments));
    }

    /** A method of its own, so that JavaFX is only loaded when it is called. */
    private static void openWindow(Optional<Path> path) {
        WindowApplication.open(path);
    }
}
