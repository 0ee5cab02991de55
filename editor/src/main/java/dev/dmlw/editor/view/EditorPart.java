package dev.dmlw.editor.view;

import javafx.util.Subscription;

/** One feature of the editor. */
public interface EditorPart {
    /** Adds the feature; the returned subscription takes it away again without a trace. */
    Subscription attach(CodeEditor editor);
}
