package dev.dmlw.sim.run;

import dev.dmlw.sim.scenario.Command;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The commands of a run: its set-up, the one that created the objects, and those after. */
final class History {
    private final List<Command> commands = new ArrayList<>();
    private int creation = -1;

    /** A restore that follows the set-up takes the place of {@code create}. */
    static boolean creates(Command command) {
        return command instanceof Command.Create || command instanceof Command.Restore;
    }

    List<Command> commands() {
        return List.copyOf(commands);
    }

    int size() {
        return commands.size();
    }

    boolean isCreated() {
        return creation >= 0;
    }

    void add(Command command) {
        if (!isCreated() && creates(command)) {
            creation = commands.size();
        }
        commands.add(command);
    }

    void replaceLast(Optional<Command> replacement) {
        commands.removeLast();
        if (creation == commands.size()) {
            creation = -1;
        }
        replacement.ifPresent(this::add);
    }

    boolean canUndo() {
        return isCreated() && lastChange() > creation;
    }

    /** Removes the last command that is not a check, and the checks after it. */
    void undo() {
        commands.subList(lastChange(), commands.size()).clear();
    }

    List<Command> setUp() {
        return List.copyOf(isCreated() ? commands.subList(0, creation) : commands);
    }

    /** What a new process needs to get here: nothing between the set-up and the last restore matters. */
    List<Command> shortestWay() {
        int start = commands.size() - 1;
        while (start > creation && !(commands.get(start) instanceof Command.Restore)) {
            start--;
        }
        return isCreated()
                ? Stream.concat(setUp().stream(), commands.subList(start, commands.size()).stream())
                        .toList()
                : commands();
    }

    private int lastChange() {
        int last = commands.size() - 1;
        while (commands.get(last).isCheck()) {
            last--;
        }
        return last;
    }
}
