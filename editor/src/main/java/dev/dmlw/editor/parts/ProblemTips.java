package dev.dmlw.editor.parts;

import dev.dmlw.editor.document.Mark;
import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import java.time.Duration;
import java.util.stream.Collectors;
import javafx.event.EventHandler;
import javafx.scene.control.Tooltip;
import javafx.util.Subscription;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.event.MouseOverTextEvent;

/** Shows a problem's message while the mouse rests on it. */
public final class ProblemTips implements EditorPart {
    private static final Duration REST = Duration.ofMillis(350);

    @Override
    public Subscription attach(CodeEditor editor) {
        CodeArea area = editor.area();
        Tooltip tip = new Tooltip();
        EventHandler<MouseOverTextEvent> show = rest -> {
            int at = rest.getCharacterIndex();
            tip.setText(editor.document().marks().get().stream()
                    .filter(mark -> mark.start() - 1 <= at && at <= mark.end())
                    .map(Mark::message)
                    .collect(Collectors.joining("\n")));
            if (!tip.getText().isEmpty()) {
                tip.show(
                        area,
                        rest.getScreenPosition().getX(),
                        rest.getScreenPosition().getY() + 12);
            }
        };
        EventHandler<MouseOverTextEvent> hide = unused -> tip.hide();
        area.setMouseOverTextDelay(REST);
        area.addEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_BEGIN, show);
        area.addEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_END, hide);
        return editor.document().onEdit(edit -> tip.hide()).and(() -> {
            tip.hide();
            area.setMouseOverTextDelay(null);
            area.removeEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_BEGIN, show);
            area.removeEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_END, hide);
        });
    }
}
