package dev.dmlw.app.cli;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.diagnostics.DiagnosticPrinter;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.build.ModelBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

    @Option(names = "--cc-flag", paramLabel = "FLAG", description = "Pass FLAG to the C compiler, where one is run.")
    private List<String> compilerFlags = new ArrayList<>();

    @Option(names = "--max-errors", paramLabel = "N", description = "Stop after N errors; 0 means no limit.")
    private int maxErrors;

    @Option(names = "--dep", paramLabel = "RULES", description = "Only write make rules for the sources to RULES.")
    private @Nullable Path rulesFile;

    DeviceCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Does the command's work on a device without errors, and returns the exit status. */
    abstract int use(Snapshot snapshot) throws BadInputException, IOException, SimulationException;

    /** The output files' name without its suffix. */
    String outputBase() {
        return String.valueOf(file.getFileName()).replaceFirst("\\.dml$", "");
    }

    final ModelBuilder modelBuilder() {
        return ModelBuilder.standard(compilerFlags);
    }

    @Override
    public final Integer call() throws BadInputException, IOException, SimulationException {
        if (maxErrors < 0) {
            throw new BadInputException("--max-errors cannot be negative");
        }
        Snapshot snapshot = new Analyzer().analyze(file, options.resolve());
        print(snapshot.diagnostics());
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

    private void print(List<Diagnostic> diagnostics) {
        long total = diagnostics.stream().filter(Diagnostic::isError).count();
        int errors = 0;
        for (Diagnostic diagnostic : diagnostics) {
            terminal.err().print(DiagnosticPrinter.print(diagnostic));
            if (diagnostic.isError() && ++errors == maxErrors && errors < total) {
                terminal.complain("--max-errors hides " + (total - errors) + " of " + total + " errors");
                break;
            }
        }
        terminal.err().flush();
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
