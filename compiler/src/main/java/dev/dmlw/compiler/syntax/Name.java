package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.source.Span;

/** An identifier and where it stands. */
public record Name(String text, Span span) {
    /** Whether this is {@code _}, which declares nothing. */
    public boolean isDiscard() {
        return text.equals("_");
    }
}
