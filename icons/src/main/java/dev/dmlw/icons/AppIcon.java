package dev.dmlw.icons;

import javafx.scene.SnapshotParameters;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.paint.Color;

/** The application's icon: a chip whose face shows a row of bits. */
public final class AppIcon {
    private static final double GRID = 64;
    private static final Color BODY = Color.web("#1f6feb");
    private static final Color PINS = Color.web("#8c959f");

    private AppIcon() {}

    public static Canvas node(double size) {
        Canvas canvas = new Canvas(size, size);
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.scale(size / GRID, size / GRID);
        pen.setFill(PINS);
        for (int at = 18; at <= 42; at += 12) {
            pen.fillRoundRect(at, 1, 4, 62, 3, 3);
            pen.fillRoundRect(1, at, 62, 4, 3, 3);
        }
        pen.setFill(BODY);
        pen.fillRoundRect(9, 9, 46, 46, 12, 12);
        for (int bit = 0; bit < 3; bit++) {
            pen.setFill(Color.WHITE.deriveColor(0, 1, 1, bit == 1 ? 0.4 : 1));
            pen.fillRoundRect(17 + 11 * bit, 23, 8, 18, 3, 3);
        }
        return canvas;
    }

    /** The icon for a window's frame. Call on the UI thread. */
    public static Image image(double size) {
        SnapshotParameters transparent = new SnapshotParameters();
        transparent.setFill(Color.TRANSPARENT);
        return node(size).snapshot(transparent, null);
    }
}
