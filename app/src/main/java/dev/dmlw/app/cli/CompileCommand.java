package dev.dmlw.app.cli;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.sim.SimulationException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compile", description = "Translate the device to C, in BASE.c.")
final class CompileCommand extends DeviceCommand {
    @Parameters(index = "1", arity = "0..1", paramLabel = "BASE", description = "Default: FILE's name without .dml.")
    private @Nullable String base;

    @Option(names = "--object", description = "Also compile the C to BASE.o, without linking.")
    private boolean object;

    CompileCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    boolean generatesC() {
        return true;
    }

    @Override
    String outputBase() {
        return base == null ? super.outputBase() : base;
    }

    @Override
    int use(Snapshot snapshot) throws BadInputException, SimulationException {
        Path source = Path.of(outputBase() + ".c");
        write(source, snapshot.generateC().orElseThrow().text(), snapshot);
        if (object) {
            terminal.report(workshop().builder().compileObject(source, Path.of(outputBase() + ".o")));
        }
        return ExitStatus.DONE;
    }
}
