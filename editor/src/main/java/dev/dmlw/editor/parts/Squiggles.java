package dev.dmlw.editor.parts;

import dev.dmlw.editor.document.Document;
import dev.dmlw.editor.document.Mark;
import dev.dmlw.editor.document.StyleRun;
import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import dev.dmlw.editor.view.StyleLayer;
import javafx.util.Subscription;

/** Underlines the document's problems: errors with a wave, the others with dashes. */
public final class Squiggles implements EditorPart {
    @Override
    public Subscription attach(CodeEditor editor) {
        Document document = editor.document();
        StyleLayer layer = (start, end) -> document.marks().get().stream()
                .filter(mark -> mark.start() <= end && (mark.end() > start || mark.start() == start))
                .map(mark -> underline(mark, end))
                .toList();
        return editor.painter()
                .add(layer)
                .and(document.marks().subscribe(marks -> editor.painter().repaint()));
    }

    /** A mark on something missing has no width, and may lie past the line's end; it gets the nearest character. */
    private static StyleRun underline(Mark mark, int lineEnd) {
        int start = Math.min(mark.start(), lineEnd - 1);
        return new StyleRun(
                start,
                Math.max(mark.end(), start + 1),
                "squiggle-" + mark.severity().label());
    }
}
