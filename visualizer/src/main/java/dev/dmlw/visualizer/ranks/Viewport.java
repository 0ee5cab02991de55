package dev.dmlw.visualizer.ranks;

import dev.dmlw.visualizer.drawing.Drawing;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import javafx.scene.transform.Scale;
import javafx.scene.transform.Translate;

/** Shows part of a large node. Dragging the background and the arrow keys pan; the wheel, + and − zoom. */
final class Viewport extends Pane {
    private static final double STEP = 1.2;
    private static final double SMALLEST = 0.05;
    private static final double LARGEST = 3;
    private static final double MARGIN = 8;

    private final Scale zoom = new Scale();
    private final Translate shift = new Translate();
    private Point2D grip = Point2D.ZERO;
    /** How it was last placed, which is repeated when the size changes, until the user moves it. */
    private Runnable placing = () -> {};

    Viewport(Node content) {
        content.getTransforms().addAll(shift, zoom);
        content.setManaged(false);
        getChildren().add(content);
        setMinSize(0, 0);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(widthProperty());
        clip.heightProperty().bind(heightProperty());
        setClip(clip);
        layoutBoundsProperty().subscribe((before, now) -> placing.run());
        setOnMousePressed(press -> grip = new Point2D(press.getX(), press.getY()));
        setOnMouseDragged(drag -> {
            pan(drag.getX() - grip.getX(), drag.getY() - grip.getY());
            grip = new Point2D(drag.getX(), drag.getY());
        });
        setOnScroll(wheel -> zoomAt(Math.pow(STEP, Math.signum(wheel.getDeltaY())), wheel.getX(), wheel.getY()));
    }

    void pan(double right, double down) {
        placing = () -> {};
        shift.setX(shift.getX() + right);
        shift.setY(shift.getY() + down);
    }

    void zoomBy(int steps) {
        zoomAt(Math.pow(STEP, steps), getWidth() / 2, getHeight() / 2);
    }

    private void zoomAt(double wanted, double x, double y) {
        double factor = Math.clamp(zoom.getX() * wanted, SMALLEST, LARGEST) / zoom.getX();
        pan((x - shift.getX()) * (1 - factor), (y - shift.getY()) * (1 - factor));
        setZoom(zoom.getX() * factor);
    }

    private void setZoom(double factor) {
        zoom.setX(factor);
        zoom.setY(factor);
    }

    /** Shows all of a drawing, or if that would take a zoom below {@code smallest}, the part around a point. */
    void fit(Drawing drawing, double smallest, Drawing.Point focus) {
        placing = () -> {
            double fitting =
                    Math.min((getWidth() - MARGIN) / drawing.width(), (getHeight() - MARGIN) / drawing.height());
            setZoom(Math.clamp(Double.isNaN(fitting) ? 1 : fitting, Math.max(smallest, SMALLEST), 1));
            shift.setX(offset(getWidth(), drawing.width(), focus.x()));
            shift.setY(offset(getHeight(), drawing.height(), focus.y()));
        };
        placing.run();
    }

    private double offset(double room, double size, double focus) {
        double spare = room - size * zoom.getX();
        return Math.round(spare >= 0 ? spare / 2 : Math.clamp(room / 2 - focus * zoom.getX(), spare, 0));
    }

    /** Brings an area to the middle, unless it is in view. */
    void reveal(Drawing.Area area) {
        double x = shift.getX() + area.x() * zoom.getX();
        double y = shift.getY() + area.y() * zoom.getX();
        if (!getLayoutBounds().contains(x, y, area.width() * zoom.getX(), area.height() * zoom.getX())) {
            pan((getWidth() - area.width() * zoom.getX()) / 2 - x, (getHeight() - area.height() * zoom.getX()) / 2 - y);
        }
    }
}
