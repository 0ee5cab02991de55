package dev.dmlw.icons;

import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** What a view shows when it has nothing to show: why, and what to do next. */
public final class EmptyState extends VBox {
    private static final double LOWEST_WITH_ICON = 96;

    private final Label advice = Widgets.label("", "muted");

    public EmptyState(Icon icon, String advice) {
        getStyleClass().add("empty-state");
        this.advice.setText(advice);
        this.advice.setWrapText(true);
        getChildren()
                .addAll(Widgets.shownWhile(heightProperty().greaterThan(LOWEST_WITH_ICON), icon.node()), this.advice);
        setMinSize(0, 0);
        // Fills the room it is given, whatever it shows there.
        setPrefHeight(2 * LOWEST_WITH_ICON);
    }

    public EmptyState(Icon icon, ObservableValue<String> advice) {
        this(icon, "");
        this.advice.textProperty().bind(advice);
    }
}
