package dev.dmlw.icons;

import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;

/** Pages under one low header, which holds their tabs and the tools of the one in front. */
public final class Pages extends BorderPane {
    private final ToggleGroup tabs = new ToggleGroup();
    private final HBox tabRow = new HBox();
    private final StackPane tools = new StackPane();
    private final StackPane pages = new StackPane();

    public Pages() {
        tabRow.setMinWidth(USE_PREF_SIZE);
        tools.setAlignment(Pos.CENTER_RIGHT);
        tools.setMinWidth(0);
        HBox.setHgrow(tools, Priority.ALWAYS);
        setTop(Widgets.row("pages-header", tabRow, tools));
        setCenter(pages);
        pages.setMinSize(0, 0);
        setMinSize(0, 0);
        tabs.selectedToggleProperty().subscribe((before, now) -> {
            if (now == null) {
                tabs.selectToggle(before);
            }
        });
    }

    /** Returns the page's tab, which has the id {@code ID-page}. */
    public ToggleButton add(String id, String title, Node page, Node... pageTools) {
        ToggleButton tab = new ToggleButton(title);
        tab.setId(id + "-page");
        tab.getStyleClass().setAll("page-tab");
        tab.setToggleGroup(tabs);
        tab.setSelected(tabRow.getChildren().isEmpty());
        tabRow.getChildren().add(tab);
        Widgets.shownWhile(tab.selectedProperty(), page);
        Widgets.whenFirst(tab.selectedProperty(), () -> {
            pages.getChildren().add(page);
            tools.getChildren().add(Widgets.shownWhile(tab.selectedProperty(), Widgets.row("page-tools", pageTools)));
        });
        return tab;
    }
}
