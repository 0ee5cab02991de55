package dev.dmlw.sim.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.port.Port;
import dev.dmlw.compiler.port.PortException;
import dev.dmlw.compiler.port.PortWriter;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Transcript;
import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.run.Run;
import dev.dmlw.sim.run.ScenarioPlayer;
import dev.dmlw.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Devices in DML 1.2 behave after their port as scenarios say that they did before it. */
class PortedDevicesTest {
    private static final Path FOLDER = Path.of("src/test/resources/ported");

    @ParameterizedTest
    @ValueSource(strings = {"timer", "resets", "hooks", "attributes", "layout", "family"})
    void passesItsScenario(String name, @TempDir Path folder) throws IOException, PortException, SimulationException {
        Port port = Port.of(FOLDER.resolve(name + ".dml"), Options.DEFAULT, Map.of());
        PortWriter.write(port, folder, false);
        assertThat(port.check(folder)).isEmpty();

        Transcript transcript = new Transcript();
        try (Model model = Subject.sanitized(new Subject(port.mainIn(folder)).generate());
                Run run = new Run(model, Run.DEFAULT_NAME, transcript)) {
            ScenarioPlayer.play(run, Scenario.read(FOLDER.resolve(name + ".dmls")));
        }
        assertThat(transcript.errors()).isEmpty();
    }
}
