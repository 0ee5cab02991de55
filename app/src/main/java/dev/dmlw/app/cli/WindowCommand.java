package dev.dmlw.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** What {@code dmlw} does when no command is named. */
@Command(
        name = "dmlw",
        description = "Write, inspect and run DML 1.4 devices. With no command, open the window.",
        customSynopsis = {"dmlw [FILE or FOLDER]", "       dmlw COMMAND [OPTIONS] FILE ..."},
        footer = {"", "'dmlw COMMAND --help' lists a command's options."})
final class WindowCommand implements Callable<Integer> {
    private final Consumer<Optional<Path>> window;

    @Parameters(hidden = true)
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    WindowCommand(Consumer<Optional<Path>> window) {
        this.window = window;
    }

    @Override
    public Integer call() throws BadInputException {
        Optional<Path> path = paths.stream().findFirst();
        if (path.isPresent() && !Files.exists(path.get())) {
            throw new BadInputException(
                    "'" + path.get() + "' is neither a command nor a file or folder; see 'dmlw --help'");
        }
        if (paths.size() > 1) {
            throw new BadInputException("the window opens one file or folder, not " + paths.size());
        }
        window.accept(path);
        return ExitStatus.DONE;
    }
}
