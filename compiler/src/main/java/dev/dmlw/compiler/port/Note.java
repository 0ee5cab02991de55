package dev.dmlw.compiler.port;

import dev.dmlw.compiler.source.Span;

/**
 * A place to look at after a port. The ported file has its {@link #comment} on {@code portedLine}.
 *
 * @param place where it is in the original
 */
public record Note(Caution caution, String text, Span place, int portedLine) {
    public String comment() {
        return "// PORT(" + caution.label() + "): " + text;
    }
}
