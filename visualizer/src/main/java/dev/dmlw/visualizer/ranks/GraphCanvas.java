package dev.dmlw.visualizer.ranks;

import dev.dmlw.compiler.ranks.Account;
import dev.dmlw.icons.Widgets;
import dev.dmlw.visualizer.drawing.Drawing;
import dev.dmlw.visualizer.drawing.Drawing.Box;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javafx.css.PseudoClass;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Line;
import javafx.scene.shape.SVGPath;

/** The graph. A click or Enter shows the source; dragging from one rank to another asks to put the first above. */
final class GraphCanvas extends StackPane {
    private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");
    private static final PseudoClass FOUND = PseudoClass.getPseudoClass("found");
    /** A graph opens no smaller than this, so that it can be read. */
    private static final double LEGIBLE = 0.72;

    private static final double PAN_STEP = 60;

    private final RankHost host;
    private final Group content = new Group();
    private final Viewport viewport = new Viewport(content);
    private final Line band = new Line();
    private final Map<Box, Node> shapes = new LinkedHashMap<>();
    private Drawing drawing = Drawing.EMPTY;
    private Optional<Box> chosen = Optional.empty();
    private List<String> shown = List.of();

    GraphCanvas(RankHost host) {
        this.host = host;
        setId("rank-graph");
        setAccessibleText("Rank graph. Arrow keys choose a rank, and Enter shows its source.");
        setFocusTraversable(true);
        setMinSize(0, 60);
        getChildren().add(viewport);
        band.getStyleClass().add("band");
        band.setMouseTransparent(true);
        addEventFilter(MouseEvent.MOUSE_PRESSED, press -> requestFocus());
        setOnKeyPressed(this::onKey);
    }

    /** The view stays where it is if the graph has the same ranks as before. */
    void show(RankState state) {
        drawing = state.drawing();
        shapes.clear();
        chosen = Optional.empty();
        band.setVisible(false);
        drawing.boxes().forEach(box -> shapes.put(box, shapeOf(box)));
        content.getChildren()
                .setAll(drawing.lines().stream().map(GraphCanvas::strokeOf).toList());
        drawing.lines().stream()
                .filter(line -> !line.text().isEmpty())
                .map(this::labelOf)
                .forEach(content.getChildren()::add);
        content.getChildren().addAll(shapes.values());
        content.getChildren().add(band);
        List<String> headings = drawing.boxes().stream()
                .map(box -> box.node().heading() + box.area())
                .toList();
        if (!headings.equals(shown)) {
            shown = headings;
            viewport.fit(
                    drawing, LEGIBLE, first().map(box -> box.area().centre()).orElse(new Drawing.Point(0, 0)));
        }
    }

    private Optional<Box> first() {
        return drawing.boxes().stream()
                .min(Comparator.comparingInt(
                        box -> box.node().role().map(Account.Role::ordinal).orElse(Integer.MAX_VALUE)));
    }

    void fit() {
        viewport.fit(drawing, 0, new Drawing.Point(0, 0));
    }

    void zoomBy(int steps) {
        viewport.zoomBy(steps);
    }

    /** Marks the ranks whose names have the text, and chooses the first, or with {@code next} the one after. */
    boolean find(String text, boolean next) {
        String wanted = text.strip().toLowerCase(Locale.ROOT);
        List<Box> found = drawing.boxes().stream()
                .filter(box -> !wanted.isEmpty()
                        && box.node().heading().toLowerCase(Locale.ROOT).contains(wanted))
                .toList();
        shapes.forEach((box, shape) -> shape.pseudoClassStateChanged(FOUND, found.contains(box)));
        if (!found.isEmpty()) {
            choose(found.get(next ? (chosen.map(found::indexOf).orElse(-1) + 1) % found.size() : 0));
        }
        return wanted.isEmpty() || !found.isEmpty();
    }

    private void choose(Box wanted) {
        chosen = Optional.of(wanted);
        shapes.forEach((box, shape) -> shape.pseudoClassStateChanged(CHOSEN, box.equals(wanted)));
        setAccessibleText(wanted.node().heading() + " " + wanted.node().standing());
        viewport.reveal(wanted.area());
    }

    private static Node strokeOf(Drawing.Line line) {
        Group stroke = new Group(path(line.path(), "line"), path(line.head(), "head"));
        stroke.getStyleClass().add(line.stroke().style());
        stroke.setMouseTransparent(true);
        return stroke;
    }

    private static SVGPath path(String outline, String style) {
        SVGPath path = new SVGPath();
        path.setContent(outline);
        path.getStyleClass().add(style);
        return path;
    }

    private Node labelOf(Drawing.Line line) {
        Label label =
                text(line.text(), line.label(), "edge-label", line.stroke().style());
        line.place().ifPresent(place -> {
            label.getStyleClass().add("linked");
            Widgets.tip(
                    label,
                    () -> place.place() + "\n" + place.file().line(place.line()).strip());
            label.setOnMouseClicked(click -> host.showSource(place));
        });
        return label;
    }

    private static Label text(String text, Drawing.Area area, String... styles) {
        Label label = Widgets.label(text, styles);
        label.relocate(area.x(), area.y());
        label.setPrefSize(area.width(), area.height());
        return label;
    }

    private Node shapeOf(Box box) {
        Drawing.Area area = box.area();
        Group shape = new Group(
                path(box.outline(), "outline"),
                text(box.node().heading(), new Drawing.Area(area.x(), area.y() + 5, area.width(), 16), "heading"));
        if (!box.node().standing().isEmpty()) {
            shape.getChildren()
                    .add(text(
                            box.node().standing(),
                            new Drawing.Area(area.x(), area.y() + 21, area.width(), 15),
                            "standing"));
        }
        shape.getStyleClass().addAll("rank", box.style());
        shape.setOnMouseDragged(drag -> {
            band.setVisible(!drag.isStillSincePress());
            band.setStartX(area.centre().x());
            band.setStartY(area.centre().y());
            band.setEndX(drag.getX());
            band.setEndY(drag.getY());
            drag.consume();
        });
        shape.setOnMouseReleased(release -> {
            band.setVisible(false);
            drawing.boxes().stream()
                    .filter(it -> it.area().overlaps(new Drawing.Area(release.getX(), release.getY(), 1, 1)))
                    .findFirst()
                    .ifPresent(target -> {
                        if (target.equals(box)) {
                            choose(box);
                            host.showSource(box.node().place());
                        } else {
                            host.proposeOrder(box.node().rank(), target.node().rank());
                        }
                    });
        });
        return shape;
    }

    private void onKey(KeyEvent key) {
        if (key.isShortcutDown() || key.isAltDown()) {
            return;
        }
        switch (key.getCode()) {
            case LEFT -> move(key, -1, 0);
            case RIGHT -> move(key, 1, 0);
            case UP -> move(key, 0, -1);
            case DOWN -> move(key, 0, 1);
            case PLUS, EQUALS, ADD -> zoomBy(1);
            case MINUS, SUBTRACT -> zoomBy(-1);
            case DIGIT0, NUMPAD0 -> fit();
            case ENTER -> chosen.ifPresent(box -> host.showSource(box.node().place()));
            default -> {
                return;
            }
        }
        key.consume();
    }

    /** To the nearest rank in a direction; with Shift it pans. */
    private void move(KeyEvent key, int right, int down) {
        if (key.isShiftDown()) {
            viewport.pan(-right * PAN_STEP, -down * PAN_STEP);
            return;
        }
        chosen.map(from -> {
                    Function<Box, Point2D> way = box -> new Point2D(
                            box.area().centre().x() - from.area().centre().x(),
                            box.area().y() - from.area().y());
                    return drawing.boxes().stream()
                            .filter(box -> way.apply(box).dotProduct(right, down)
                                    > box.area().height() / 2)
                            .min(Comparator.comparingDouble(
                                    box -> way.apply(box).magnitude()
                                            + 3 * Math.abs(way.apply(box).getY())))
                            .orElse(from);
                })
                .or(this::first)
                .ifPresent(this::choose);
    }
}
