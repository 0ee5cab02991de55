package dev.dmlw.editor.parts;

import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import javafx.util.Subscription;

/** Shows what the compiler has found out about the document: the kinds of its names, and its disabled branches. */
public final class Meanings implements EditorPart {
    @Override
    public Subscription attach(CodeEditor editor) {
        return editor.painter()
                .add(editor.document().names())
                .and(editor.painter().add(editor.document().disabled()));
    }
}
