package dev.dmlw.visualizer.drawing;

import dev.dmlw.compiler.ranks.RankGraph;
import dev.dmlw.compiler.source.Span;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** A rank graph with a place for everything. Its text is monospaced, so that sizes are known without a font. */
public record Drawing(double width, double height, List<Box> boxes, List<Line> lines) {
    public static final Drawing EMPTY = new Drawing(0, 0, List.of(), List.of());

    public record Point(double x, double y) {}

    public record Area(double x, double y, double width, double height) {
        public Point centre() {
            return new Point(x + width / 2, y + height / 2);
        }

        public boolean overlaps(Area other) {
            return x < other.x + other.width
                    && other.x < x + width
                    && y < other.y + other.height
                    && other.y < y + height;
        }
    }

    public record Box(RankGraph.Node node, Area area) {
        /** As an SVG path. Each kind of rank has its own shape. */
        public String outline() {
            String shape = switch (node.rank().kind()) {
                case FILE -> "M%1$.1f %2$.1fH%6$.1fl8 8V%4$.1fH%1$.1fz";
                case TEMPLATE -> "M%5$.1f %2$.1fH%6$.1fq8 0 8 8V%7$.1fq0 8 -8 8H%5$.1fq-8 0 -8 -8V%8$.1fq0 -8 8 -8z";
                case IN_EACH -> "M%5$.1f %2$.1fH%6$.1fL%3$.1f %9$.1fL%6$.1f %4$.1fH%5$.1fL%1$.1f %9$.1fz";
            };
            double right = area.x + area.width;
            double bottom = area.y + area.height;
            return String.format(
                    Locale.ROOT,
                    shape,
                    area.x,
                    area.y,
                    right,
                    bottom,
                    area.x + 8,
                    right - 8,
                    bottom - 8,
                    area.y + 8,
                    area.centre().y);
        }

        /** The style class for its role. */
        public String style() {
            return node.role().map(role -> role.name().toLowerCase(Locale.ROOT)).orElse("connecting");
        }
    }

    /** What a line stands for. Each has its own pattern. */
    public enum Stroke {
        OUTRANKS,
        CALLS,
        CYCLE,
        MISSING;

        public String style() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code place} is the source that makes it. The text is empty where several lines share one label. */
    public record Line(Stroke stroke, List<Point> points, String text, Area label, Optional<Span> place) {
        private static final double HEAD = 8;

        /** As an SVG path. */
        public String path() {
            return points.stream()
                    .map(point -> String.format(Locale.ROOT, "%.1f %.1f", point.x, point.y))
                    .collect(Collectors.joining("L", "M", ""));
        }

        /** Its arrow's head as an SVG path; a missing edge has none. */
        public String head() {
            Point tip = points.getLast();
            Point before = points.get(points.size() - 2);
            double angle = Math.atan2(before.y - tip.y, before.x - tip.x);
            return stroke == Stroke.MISSING
                    ? ""
                    : String.format(
                            Locale.ROOT,
                            "M%.1f %.1fl%.1f %.1fL%.1f %.1fz",
                            tip.x,
                            tip.y,
                            HEAD * Math.cos(angle + 0.4),
                            HEAD * Math.sin(angle + 0.4),
                            tip.x + HEAD * Math.cos(angle - 0.4),
                            tip.y + HEAD * Math.sin(angle - 0.4));
        }
    }
}
