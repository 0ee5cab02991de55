package dev.dmlw.visualizer.plot;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import javafx.scene.Node;

/** One row of a {@link TimePlot}. */
public interface Lane {
    double HEIGHT = 24;

    /** Where the lane is drawn, and the present. */
    record Frame(TimeSpan span, double width, long now) {
        double xOf(long time) {
            return Math.clamp(span.fractionOf(time), -1, 2) * width;
        }
    }

    String name();

    /** The times of its first and last marks, if it has any. */
    LongStream extent();

    /** Shapes within the frame's width and {@link #HEIGHT}. Their number does not grow beyond that of the pixels. */
    List<Node> draw(Frame frame);

    /** What stands beside the name for a time. */
    default String valueAt(long time) {
        return "";
    }

    /** How the user takes the lane away, if that can be done. */
    default Optional<Runnable> remover() {
        return Optional.empty();
    }
}
