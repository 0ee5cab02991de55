package dev.dmlw.editor.view;

import java.util.Collection;
import java.util.List;
import org.fxmisc.richtext.model.EditableStyledDocument;
import org.fxmisc.richtext.model.ReadOnlyStyledDocument;
import org.fxmisc.richtext.model.SegmentOps;
import org.fxmisc.richtext.model.SimpleEditableStyledDocument;

/** Text split into an editor's lines. That takes a while for megabytes, and may be done off the UI thread. */
public final class EditorText {
    private final EditableStyledDocument<Collection<String>, String, Collection<String>> paragraphs =
            new SimpleEditableStyledDocument<>(List.of(), List.of());

    public EditorText(String text) {
        Collection<String> plain = List.of();
        paragraphs.replace(0, 0, ReadOnlyStyledDocument.fromString(text, plain, plain, SegmentOps.styledTextOps()));
    }

    EditableStyledDocument<Collection<String>, String, Collection<String>> paragraphs() {
        return paragraphs;
    }
}
