package dev.dmlw.app.cli;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.suite.Workshop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that analyses a device and prints its messages, and goes on only if none is an error. */
abstract class DeviceCommand implements Callable<Integer> {
    final Terminal terminal;

    @Parameters(index = "0", paramLabel = "FILE", description = "The DML file that declares the device.")
    private Path file = Path.of("");

    @Mixin
    private DeviceOptions options = new DeviceOptions();

    @Option(names = "--dep", paramLabel = "RULES", description = "Only write make rules for the sources to RULES.")
    private @Nullable Path rulesFile;

    private @Nullable Workshop workshop;

    DeviceCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Does the command's work on a device without errors, and returns the exit status. */
    abstract int use(Snapshot snapshot) throws BadInputException, IOException, SimulationException;

    boolean generatesC() {
        return false;
    }

    /** The output files' name without its suffix. */
    String outputBase() {
        return String.valueOf(file.getFileName()).replaceFirst("\\.dml$", "");
    }

    final Path file() {
        return file;
    }

    final Workshop workshop() throws BadInputException {
        if (workshop == null) {
            workshop = new CommandLineWorkshop(options, generatesC());
        }
        return workshop;
    }

    final Snapshot analyzeAndReport(Path device) throws BadInputException {
        Snapshot snapshot = workshop().analyze(device);
        terminal.err().append(workshop().messagesOf(snapshot)).flush();
        return snapshot;
    }

    @Override
    public Integer call() throws BadInputException, IOException, SimulationException {
        Snapshot snapshot = analyzeAndReport(file);
        if (snapshot.hasErrors()) {
            return ExitStatus.BAD_INPUT;
        }
        if (rulesFile == null) {
            return use(snapshot);
        }
        List<String> targets = List.of(rulesFile.toString(), outputBase() + ".c");
        write(rulesFile, MakeRules.of(targets, snapshot.files()), snapshot);
        return ExitStatus.DONE;
    }

    /** Writes an output file, unless that would replace one of the sources. */
    static void write(Path output, String text, Snapshot snapshot) throws BadInputException {
        try {
            for (SourceFile source : snapshot.files()) {
                Optional<Path> path = source.path();
                if (path.isPresent() && Files.exists(output) && Files.isSameFile(output, path.get())) {
                    throw new BadInputException("cannot write " + output + ": it is one of the device's sources");
                }
            }
            Files.writeString(output, text);
        } catch (IOException e) {
            throw BadInputException.cannotWrite(output, e);
        }
    }
}
