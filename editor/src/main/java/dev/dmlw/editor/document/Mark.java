package dev.dmlw.editor.document;

import dev.dmlw.compiler.diagnostics.Severity;
import dev.dmlw.compiler.source.Edit;

/** A problem at a range of a document. */
public record Mark(int start, int end, Severity severity, String message) {
    Mark after(Edit edit) {
        return new Mark(edit.moved(start), edit.moved(end), severity, message);
    }
}
