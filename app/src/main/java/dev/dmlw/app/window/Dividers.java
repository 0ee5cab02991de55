package dev.dmlw.app.window;

import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** The dividers of a split pane. Room that a view borrows is not part of the user's layout, until the user drags one. */
final class Dividers {
    private final SplitPane pane;
    private double @Nullable [] beforeLoan;

    Dividers(SplitPane pane) {
        this.pane = pane;
        pane.addEventFilter(MouseEvent.MOUSE_DRAGGED, drag -> {
            if (drag.getTarget() instanceof Node target && (isDivider(target) || isDivider(target.getParent()))) {
                beforeLoan = null;
            }
        });
    }

    private boolean isDivider(@Nullable Node node) {
        return node != null
                && pane.equals(node.getParent())
                && node.getStyleClass().contains("split-pane-divider");
    }

    /** Where the user has put them. */
    double[] chosen() {
        return beforeLoan == null ? pane.getDividerPositions() : beforeLoan.clone();
    }

    void choose(double... positions) {
        beforeLoan = null;
        pane.setDividerPositions(positions);
    }

    void borrow(double... positions) {
        beforeLoan = chosen();
        pane.setDividerPositions(positions);
    }

    void giveBack() {
        choose(chosen());
    }
}
