package dev.dmlw.app.cli;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.run.Run;
import dev.dmlw.sim.run.ScenarioPlayer;
import dev.dmlw.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Build and create the device, then play the scenario if there is one.")
final class RunCommand extends DeviceCommand {
    @Parameters(index = "1", arity = "0..1", paramLabel = "SCENARIO", description = "A .dmls file of commands.")
    private @Nullable Path scenarioFile;

    @Option(names = "--name", paramLabel = "NAME", description = "The device's name in logs (default: obj).")
    private String name = Run.DEFAULT_NAME;

    RunCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    int use(Snapshot snapshot) throws IOException, SimulationException {
        Scenario scenario = scenarioFile == null ? null : Scenario.read(scenarioFile);
        RunOutput output = new RunOutput(terminal);
        try (Model model = modelBuilder().build(snapshot.generateC().orElseThrow());
                Run run = new Run(model, name, output)) {
            terminal.report(model.warnings());
            if (scenario == null) {
                ScenarioPlayer.createOnly(run);
            } else {
                ScenarioPlayer.play(run, scenario, result -> output.standardOutput(result + "\n"));
            }
        }
        output.requireWritten();
        return ExitStatus.DONE;
    }
}
