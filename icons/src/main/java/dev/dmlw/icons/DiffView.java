package dev.dmlw.icons;

import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;

/** A unified diff. Each line keeps its sign, so that colour is not the only signal. */
public final class DiffView extends ListView<String> {
    public DiffView() {
        getStyleClass().addAll("diff", "mono");
        setAccessibleText("Changes");
        setFixedCellSize(18);
        setCellFactory(unused -> Widgets.cell(DiffView::line));
    }

    /** Each file gets its name once, and each stretch its first line's number. */
    public void show(String diff) {
        List<String> lines = diff.lines().toList();
        getItems()
                .setAll(IntStream.range(0, lines.size())
                        .filter(i -> !isHeading(lines, i))
                        .mapToObj(i -> isHeading(lines, i - 1)
                                ? "@" + lines.get(i).substring(4)
                                : lines.get(i).replaceFirst("^@@ -(\\d+).*", "@line $1"))
                        .toList());
    }

    private static boolean isHeading(List<String> lines, int at) {
        return at >= 0
                && at + 2 < lines.size()
                && lines.get(at).startsWith("--- ")
                && lines.get(at + 2).startsWith("@@");
    }

    private static Node line(String text) {
        return switch (text.isEmpty() ? ' ' : text.charAt(0)) {
            case '+' -> Widgets.label(text, "added");
            case '-' -> Widgets.label(text, "removed");
            case '@' -> Widgets.label(text.substring(1), text.matches("@line \\d+") ? "muted" : "strong");
            default -> new Label(text);
        };
    }
}
