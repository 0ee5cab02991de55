package dev.dmlw.visualizer.plot;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import javafx.scene.Node;

/** A lane that says why it has nothing to draw. */
public record RemarkLane(String name, String remark, Runnable remove) implements Lane {
    @Override
    public LongStream extent() {
        return LongStream.empty();
    }

    @Override
    public List<Node> draw(Frame frame) {
        return List.of(TimePlot.text(4, 16, remark, "plot-text"));
    }

    @Override
    public Optional<Runnable> remover() {
        return Optional.of(remove);
    }
}
