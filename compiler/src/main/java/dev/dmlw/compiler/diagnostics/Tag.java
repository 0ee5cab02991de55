package dev.dmlw.compiler.diagnostics;

import dev.dmlw.compiler.source.Span;
import java.util.List;

/** The catalogue of messages. */
public enum Tag {
    ESYNTAX("%s"),
    EDEVICE("this file declares no device; put 'device NAME;' after the version line");

    private final String wording;

    Tag(String wording) {
        this.wording = wording;
    }

    public Severity severity() {
        return name().startsWith("W") ? Severity.WARNING : Severity.ERROR;
    }

    /** This message at a place, with the blanks of its wording filled in. */
    public Diagnostic at(Span span, Object... arguments) {
        return new Diagnostic(this, severity(), span, wording.formatted(arguments), List.of(), List.of());
    }
}
