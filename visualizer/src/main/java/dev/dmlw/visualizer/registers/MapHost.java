package dev.dmlw.visualizer.registers;

import dev.dmlw.compiler.assist.MapEdits;
import dev.dmlw.compiler.ranks.CallOrder;
import dev.dmlw.compiler.source.Span;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** What the register map needs from the window around it. Answers come later, on the UI thread. */
public interface MapHost {
    /** Moves the keyboard to the selected object's declaration. */
    void editSelected();

    void showSource(Span place);

    void showRanks(String object, String member);

    /** Makes the change that is asked of the device as it is now, and tells what came of it. */
    void edit(Function<MapEdits, MapEdits.Outcome> wanted, Consumer<MapEdits.Outcome> told);

    void findCalls(String register, Consumer<List<CallOrder.Occasion>> found);

    /** A software write to the running device. */
    void write(String register, long value);
}
