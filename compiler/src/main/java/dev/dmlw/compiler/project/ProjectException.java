package dev.dmlw.compiler.project;

import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.source.Span;

/** A project's file that cannot be used. */
public final class ProjectException extends Exception {
    private final transient Span place;

    ProjectException(Span place, String message) {
        super(message);
        this.place = place;
    }

    public Diagnostic diagnostic() {
        return Tag.ESYNTAX.at(place, String.valueOf(getMessage()));
    }
}
