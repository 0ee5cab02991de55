package dev.dmlw.editor.view;

import java.util.Optional;
import javafx.geometry.Bounds;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import org.fxmisc.richtext.CodeArea;

/** Boxes that float over the text, beside the character that they are about. */
public final class Overlay extends Pane {
    private static final double MARGIN = 4;

    private final CodeArea area;

    Overlay(CodeArea area) {
        this.area = area;
        setPickOnBounds(false);
        setMinSize(0, 0);
    }

    /** Below the line or above it, whichever is asked for unless only the other has room. */
    public void show(Region box, int offset, boolean above) {
        area.layout();
        Optional<Bounds> place = (offset < area.getLength() && offset != area.getCaretPosition()
                        ? area.getCharacterBoundsOnScreen(offset, offset + 1)
                        : area.getCaretBounds())
                .map(this::screenToLocal);
        if (place.isEmpty()) {
            hide(box);
            return;
        }
        if (!getChildren().contains(box)) {
            box.setManaged(false);
            getChildren().add(box);
        }
        box.setVisible(true);
        box.applyCss();
        double width = Math.min(Math.ceil(box.prefWidth(-1)), Math.min(box.maxWidth(-1), getWidth() - 2 * MARGIN));
        double wanted = Math.ceil(box.prefHeight(width));
        double roomAbove = place.get().getMinY() - 2;
        double roomBelow = getHeight() - place.get().getMaxY() - 2;
        boolean up = wanted <= (above ? roomAbove : roomBelow) ? above : roomAbove > roomBelow;
        double height = Math.min(wanted, up ? roomAbove : roomBelow);
        box.resizeRelocate(
                Math.max(MARGIN, Math.min(Math.rint(place.get().getMinX()), getWidth() - width - MARGIN)),
                Math.rint(up ? roomAbove - height : place.get().getMaxY() + 2),
                width,
                height);
        box.layout();
    }

    public void hide(Region box) {
        box.setVisible(false);
    }

    public boolean isShowing(Region box) {
        return box.isVisible() && getChildren().contains(box);
    }
}
