package dev.dmlw.app.cli;

import dev.dmlw.compiler.analysis.Snapshot;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Report every message that compile would, and write nothing.")
final class CheckCommand extends DeviceCommand {
    CheckCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int use(Snapshot snapshot) {
        return ExitStatus.DONE;
    }
}
