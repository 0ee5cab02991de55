package dev.dmlw.editor.parts;

import dev.dmlw.compiler.diagnostics.Severity;
import dev.dmlw.editor.document.Mark;
import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Widgets;
import java.util.HashMap;
import java.util.Map;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.util.Subscription;
import org.fxmisc.richtext.CodeArea;

/** Line numbers, and beside them the icon of each line's worst problem. */
public final class Gutter implements EditorPart {
    private static final int LEAST_DIGITS = 3;

    private record Contents(int digits, Map<Integer, Mark> worstByLine) {}

    @Override
    public Subscription attach(CodeEditor editor) {
        CodeArea area = editor.area();
        // Drawn anew only when it changes, which most keystrokes do not cause.
        ObjectProperty<Contents> contents = new SimpleObjectProperty<>(contents(editor));
        Runnable update = () -> Platform.runLater(() -> contents.set(contents(editor)));
        return Subscription.combine(
                contents.subscribe(shown -> area.setParagraphGraphicFactory(line -> cell(line, shown))),
                editor.document().marks().subscribe((before, now) -> update.run()),
                editor.document().onEdit(edit -> update.run()),
                () -> area.setParagraphGraphicFactory(null));
    }

    public static Icon iconOf(Severity severity) {
        return switch (severity) {
            case ERROR -> Icon.ERROR;
            case WARNING -> Icon.WARNING;
            case HINT -> Icon.INFO;
        };
    }

    private static Contents contents(CodeEditor editor) {
        Map<Integer, Mark> worst = new HashMap<>();
        for (Mark mark : editor.document().marks().get()) {
            worst.merge(
                    editor.lineAt(mark.start()),
                    new Mark(0, 0, mark.severity(), mark.message()),
                    (first, second) -> first.severity().compareTo(second.severity()) <= 0 ? first : second);
        }
        int lines = editor.area().getParagraphs().size();
        return new Contents(Math.max(LEAST_DIGITS, Integer.toString(lines).length()), worst);
    }

    private static Node cell(int line, Contents contents) {
        String digits = Integer.toString(line + 1);
        Label number =
                Widgets.label(" ".repeat(Math.max(0, contents.digits() - digits.length())) + digits, "line-number");
        Label sign = Widgets.label("", "gutter-sign");
        Mark mark = contents.worstByLine().get(line);
        if (mark != null) {
            sign.setGraphic(iconOf(mark.severity()).node());
            sign.setTooltip(new Tooltip(mark.message()));
        }
        return Widgets.row("gutter", sign, number);
    }
}
