package dev.dmlw.editor.parts;

import dev.dmlw.compiler.assist.Snippet;
import dev.dmlw.compiler.source.Edit;
import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javafx.scene.input.KeyCode;
import javafx.util.Subscription;
import org.fxmisc.richtext.CodeArea;

/** Inserts a snippet, and lets Tab go through its places until the last, or until the caret leaves them. */
final class SnippetPlaces implements EditorPart {
    private final Deque<Snippet.Place> left = new ArrayDeque<>();
    private Snippet.Place current = new Snippet.Place(0, 0);

    @Override
    public Subscription attach(CodeEditor editor) {
        return editor.document().onEdit(this::follow).and(editor.onKey(key -> {
            int caret = editor.area().getCaretPosition();
            if (key.getCode() == KeyCode.ESCAPE || caret < current.start() || caret > current.end()) {
                left.clear();
            }
            boolean advances = key.getCode() == KeyCode.TAB && !key.isShiftDown() && !left.isEmpty();
            if (advances) {
                advance(editor);
            }
            return advances;
        }));
    }

    /** A plain word leaves the places of the snippet that it is typed into. */
    void insert(CodeEditor editor, int start, Snippet snippet) {
        CodeArea area = editor.area();
        Snippet.Expansion expansion = snippet.expand(Indentation.of(area.getText(area.getCurrentParagraph())));
        area.replaceText(start, area.getCaretPosition(), expansion.text());
        if (expansion.places().size() == 1) {
            area.moveTo(start + expansion.places().getFirst().start());
        } else {
            left.clear();
            expansion
                    .places()
                    .forEach(place -> left.add(new Snippet.Place(start + place.start(), start + place.end())));
            advance(editor);
        }
        area.requestFollowCaret();
    }

    private void advance(CodeEditor editor) {
        current = left.remove();
        editor.area().selectRange(current.start(), current.end());
    }

    private void follow(Edit edit) {
        if (!left.isEmpty()) {
            current = new Snippet.Place(
                    Math.min(current.start(), edit.moved(current.start())), edit.moved(current.end()));
            List<Snippet.Place> moved = left.stream()
                    .map(it -> new Snippet.Place(edit.moved(it.start()), edit.moved(it.end())))
                    .toList();
            left.clear();
            left.addAll(moved);
        }
    }
}
