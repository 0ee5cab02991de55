package dev.dmlw.app.cli;

import dev.dmlw.app.lsp.DmlServer;
import dev.dmlw.app.system.FaultLog;
import dev.dmlw.app.system.UserFolders;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "lsp", description = "Serve the Language Server Protocol on standard input and output.")
final class ServerCommand implements Callable<Integer> {
    private final FaultLog faults;

    @Option(names = "--stdio", description = "Accepted because clients add it; there is no other way to connect.")
    boolean stdio;

    ServerCommand(FaultLog faults) {
        this.faults = faults;
    }

    @Override
    public Integer call() {
        boolean orderly = DmlServer.serve(
                System.in, System.out, UserFolders.of(System.getenv()).data(), faults);
        return orderly ? ExitStatus.DONE : ExitStatus.FAILED;
    }
}
