package dev.dmlw.editor.view;

import dev.dmlw.editor.document.Document;
import dev.dmlw.editor.document.Edit;
import dev.dmlw.icons.Theme;
import java.util.List;
import javafx.scene.layout.StackPane;
import javafx.util.Subscription;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.Caret.CaretVisibility;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.model.TwoDimensional.Bias;

/** Shows a document and keeps it in step with what is typed. Everything else is an {@link EditorPart}. */
public final class CodeEditor extends StackPane {
    private static final int LINES_ABOVE_TARGET = 4;

    private final Document document;
    private final CodeArea area;
    private final Painter painter;
    private Subscription attachments;
    private boolean mirroring;

    public CodeEditor(Document document) {
        this(document, new EditorText(document.text()));
    }

    /** {@code text} is the document's. */
    public CodeEditor(Document document, EditorText text) {
        this.document = document;
        this.area = new CodeArea(text.paragraphs());
        this.painter = new Painter(area);
        area.setEditable(!document.isReadOnly());
        area.showCaretProperty().bind(area.focusedProperty().map(in -> in ? CaretVisibility.ON : CaretVisibility.OFF));
        area.setAccessibleText(document.name());
        getStylesheets().add(Theme.sheet(CodeEditor.class, "editor.css"));
        getChildren().add(new VirtualizedScrollPane<>(area));

        var typed = area.plainTextChanges()
                .subscribe(change -> mirror(() ->
                        document.apply(new Edit(change.getPosition(), change.getRemovalEnd(), change.getInserted()))));
        attachments = document.onEdit(edit -> mirror(() -> show(edit))).and(typed::unsubscribe);
    }

    public Document document() {
        return document;
    }

    public CodeArea area() {
        return area;
    }

    public Painter painter() {
        return painter;
    }

    /** Attaches the parts until the editor is disposed. */
    public void attach(List<EditorPart> parts) {
        for (EditorPart part : parts) {
            attachments = attachments.and(part.attach(this));
        }
    }

    public void dispose() {
        attachments.unsubscribe();
        area.dispose();
    }

    /** The line that holds an offset, counted from 0. */
    public int lineAt(int offset) {
        return area.offsetToPosition(Math.clamp(offset, 0, area.getLength()), Bias.Forward)
                .getMajor();
    }

    /** Puts the caret at an offset, and scrolls there unless it is well in view. */
    public void reveal(int offset) {
        area.moveTo(Math.clamp(offset, 0, area.getLength()));
        int line = area.getCurrentParagraph();
        if (line <= topLine() || line >= topLine() + area.getVisibleParagraphs().size() - 2) {
            scrollTo(line - LINES_ABOVE_TARGET);
        }
        area.requestFollowCaret();
    }

    /** The first line in view, counted from 0. */
    public int topLine() {
        return area.getVisibleParagraphs().isEmpty() ? 0 : area.firstVisibleParToAllParIndex();
    }

    public void scrollTo(int topLine) {
        area.showParagraphAtTop(Math.clamp(topLine, 0, area.getParagraphs().size() - 1));
    }

    @Override
    public void requestFocus() {
        area.requestFocus();
    }

    private void show(Edit edit) {
        int caret = edit.moved(area.getCaretPosition());
        area.getUndoManager().preventMerge();
        area.replaceText(edit.start(), edit.end(), edit.text());
        area.getUndoManager().preventMerge();
        area.moveTo(caret);
    }

    /** Copies a change from one side to the other, but not back again. */
    private void mirror(Runnable copy) {
        if (!mirroring) {
            mirroring = true;
            try {
                copy.run();
            } finally {
                mirroring = false;
            }
        }
    }
}
