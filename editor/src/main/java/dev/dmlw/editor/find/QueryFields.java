package dev.dmlw.editor.find;

import dev.dmlw.editor.document.Query;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Widgets;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;

/** The controls that say what to find and what to put in its place. */
public final class QueryFields {
    public final TextField find;
    public final TextField replacement;

    private final ToggleButton matchCase = toggle(Icon.MATCH_CASE, "Match case");
    private final ToggleButton wholeWord = toggle(Icon.WHOLE_WORD, "Whole words only");
    private final ToggleButton regex =
            toggle(Icon.REGEX, "Regular expression; $1 in the replacement is its first group");

    /** The fields get the ids {@code ID-text} and {@code ID-replacement}. */
    public QueryFields(String id) {
        find = Widgets.field(id + "-text", "Text to find", "Find", 200);
        replacement = Widgets.field(id + "-replacement", "Replacement", "Replace with", 200);
    }

    private static ToggleButton toggle(Icon icon, String name) {
        ToggleButton button = new ToggleButton("", icon.node());
        button.setAccessibleText(name);
        button.setTooltip(new Tooltip(name));
        button.getStyleClass().setAll("option");
        return button;
    }

    public Node options() {
        return Widgets.row("options", matchCase, wholeWord, regex);
    }

    public Query query() {
        return new Query(find.getText(), matchCase.isSelected(), wholeWord.isSelected(), regex.isSelected());
    }

    public void onChange(Runnable listener) {
        Stream.<ObservableValue<?>>of(
                        find.textProperty(),
                        replacement.textProperty(),
                        matchCase.selectedProperty(),
                        wholeWord.selectedProperty(),
                        regex.selectedProperty())
                .forEach(value -> value.subscribe((before, now) -> listener.run()));
    }

    /** Takes the keyboard, and starts from the selected text if that is part of a line. */
    public void begin(String selected) {
        if (!selected.isEmpty() && !selected.contains("\n")) {
            find.setText(selected);
        }
        find.requestFocus();
        find.selectAll();
    }
}
