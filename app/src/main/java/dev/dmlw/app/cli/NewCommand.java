package dev.dmlw.app.cli;

import dev.dmlw.app.system.Starter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "new",
        description = "Start a project with a device and a scenario that passes. Prints the device's file.")
final class NewCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "KIND", description = "One of ${COMPLETION-CANDIDATES}.")
    private Starter kind = Starter.EMPTY;

    @Parameters(index = "1", paramLabel = "FOLDER", description = "Where to write; it is made if need be.")
    private Path folder = Path.of("");

    NewCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException, IOException {
        Path device;
        try {
            device = kind.writeTo(folder);
        } catch (IOException e) {
            throw BadInputException.cannotWrite(folder, e);
        }
        terminal.out().write(device + "\n");
        return ExitStatus.DONE;
    }
}
