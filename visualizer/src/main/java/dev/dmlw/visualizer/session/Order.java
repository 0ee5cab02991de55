package dev.dmlw.visualizer.session;

import dev.dmlw.sim.run.Part;
import dev.dmlw.sim.scenario.Command;
import dev.dmlw.sim.suite.Workshop;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** What a session can be asked. Orders are served one after the other. */
public sealed interface Order {
    /** Only a new report, as the interest has changed. */
    record Look() implements Order {}

    record Execute(List<Command> commands) implements Order {}

    /** Goes on from a halt, or else fires events until there is a reason to stop. */
    record Continue() implements Order {}

    /** Completes the access or event under way at a halt, or else fires the next event. */
    record Step() implements Order {}

    /** Builds anew and replays. {@code added} are set-up lines that came too late for the run as it is. */
    record Reload(Workshop workshop, List<Command> added) implements Order {}

    record WriteTest(Path file) implements Order {}

    /** Asks for the names that lie directly below one. {@code answer} is called on the session's thread. */
    record ListParts(String name, Consumer<List<Part>> answer) implements Order {}
}
