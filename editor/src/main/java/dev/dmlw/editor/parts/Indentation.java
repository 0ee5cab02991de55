package dev.dmlw.editor.parts;

import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import javafx.event.EventHandler;
import javafx.scene.control.IndexRange;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.util.Subscription;
import org.fxmisc.richtext.CodeArea;

/** Enter keeps the line's indentation; Tab and Shift+Tab indent by four spaces. */
public final class Indentation implements EditorPart {
    private static final int WIDTH = 4;

    @Override
    public Subscription attach(CodeEditor editor) {
        CodeArea area = editor.area();
        EventHandler<KeyEvent> keys = key -> {
            if (!area.isEditable() || key.isControlDown() || key.isAltDown() || key.isMetaDown()) {
                return;
            }
            if (key.getCode() == KeyCode.ENTER) {
                breakLine(editor);
                key.consume();
            } else if (key.getCode() == KeyCode.TAB) {
                tab(editor, key.isShiftDown());
                key.consume();
            }
        };
        area.addEventFilter(KeyEvent.KEY_PRESSED, keys);
        return () -> area.removeEventFilter(KeyEvent.KEY_PRESSED, keys);
    }

    private static void breakLine(CodeEditor editor) {
        CodeArea area = editor.area();
        int start = area.getSelection().getStart();
        String before = area.getText(area.getAbsolutePosition(editor.lineAt(start), 0), start);
        area.replaceSelection("\n"
                + before.substring(0, before.length() - before.stripLeading().length()));
        area.requestFollowCaret();
    }

    private static void tab(CodeEditor editor, boolean outwards) {
        CodeArea area = editor.area();
        IndexRange selection = area.getSelection();
        if (selection.getLength() == 0 && !outwards) {
            area.replaceSelection(" ".repeat(WIDTH - area.getCaretColumn() % WIDTH));
            return;
        }
        int last = editor.lineAt(Math.max(selection.getStart(), selection.getEnd() - 1));
        int start = area.getAbsolutePosition(editor.lineAt(selection.getStart()), 0);
        int end = area.getAbsolutePosition(last, area.getParagraphLength(last));
        String lines = area.getText(start, end);
        String shifted = outwards
                ? lines.replaceAll("(?md)^( {1," + WIDTH + "}|\t)", "")
                : lines.replaceAll("(?md)^(?=.)", " ".repeat(WIDTH));
        area.replaceText(start, end, shifted);
        if (selection.getLength() > 0) {
            area.selectRange(start, start + shifted.length());
        } else {
            area.moveTo(Math.max(start, selection.getStart() - (lines.length() - shifted.length())));
        }
    }
}
