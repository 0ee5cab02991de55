package dev.dmlw.app.cli;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.diagnostics.DiagnosticPrinter;
import dev.dmlw.compiler.hints.Hints;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "check", description = "Report every message that compile would, and write nothing.")
final class CheckCommand extends DeviceCommand {
    @Option(
            names = "--lint",
            description = "Also give hints about code that compiles and probably does not do what was meant.")
    private boolean lint;

    CheckCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int use(Snapshot snapshot) {
        if (lint) {
            Hints.of(snapshot)
                    .forEach(hint -> terminal.err()
                            .append(DiagnosticPrinter.print(hint.diagnostic()))
                            .flush());
        }
        return ExitStatus.DONE;
    }
}
