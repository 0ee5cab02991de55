package dev.dmlw.visualizer.plot;

import dev.dmlw.sim.Value;
import dev.dmlw.sim.trace.Wave;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import javafx.scene.Node;
import javafx.scene.shape.LineTo;
import javafx.scene.shape.MoveTo;
import javafx.scene.shape.Path;

/** A waveform: one bit as a level, and more as a bus with its values written in. */
public record WaveLane(Wave wave, Runnable remove) implements Lane {
    private static final double TOP = 4.5;
    private static final double BOTTOM = HEIGHT - TOP;
    private static final double CHARACTER_WIDTH = 7;

    @Override
    public String name() {
        return wave.name();
    }

    @Override
    public LongStream extent() {
        return wave.size() == 0 ? LongStream.empty() : LongStream.of(wave.timeOf(0), wave.timeOf(wave.size() - 1));
    }

    @Override
    public String valueAt(long time) {
        int change = wave.changeAt(time);
        return change < 0 ? "" : spell(wave.valueOf(change));
    }

    @Override
    public Optional<Runnable> remover() {
        return Optional.of(remove);
    }

    @Override
    public List<Node> draw(Frame frame) {
        Path line = new Path();
        line.getStyleClass().add("plot-wave");
        List<Node> shapes = new ArrayList<>(List.of(line));
        int change = Math.max(0, wave.changeAt(frame.span().start() - 1));
        while (change < wave.size() && wave.timeOf(change) <= frame.span().end()) {
            double left = Math.rint(frame.xOf(wave.timeOf(change)));
            // The changes within one pixel are one edge, after which the last of them holds.
            int last = Math.max(
                    change, left < 0 ? change : wave.changeAt(frame.span().timeAt((left + 0.5) / frame.width())));
            double right = Math.rint(frame.xOf(last + 1 < wave.size() ? wave.timeOf(last + 1) : frame.now()));
            if (last > 0) {
                line.getElements().addAll(new MoveTo(left, TOP), new LineTo(left, BOTTOM));
            }
            drawStretch(
                    line,
                    shapes,
                    left,
                    last + 1 < wave.size() ? right : Math.max(right, left) + 6,
                    wave.valueOf(last),
                    frame.width());
            change = last + 1;
        }
        return shapes;
    }

    private void drawStretch(Path line, List<Node> shapes, double left, double right, long value, double width) {
        for (double level : wave.bits() > 1 ? List.of(TOP, BOTTOM) : List.of(value == 0 ? BOTTOM : TOP)) {
            line.getElements().addAll(new MoveTo(left, level), new LineTo(right, level));
        }
        double start = Math.max(left, 0) + 4;
        if (wave.bits() > 1
                && Math.min(right, width) - start
                        > CHARACTER_WIDTH * spell(value).length()) {
            shapes.add(TimePlot.text(start, BOTTOM - 3.5, spell(value), "plot-value"));
        }
    }

    private static String spell(long value) {
        return Value.ofUnsigned(value).text();
    }
}
