package dev.dmlw.compiler.typed;

import java.util.List;

/** What a method takes and gives. An independent one gets no device instance. */
public record Signature(List<Type> inputs, List<Type> outputs, boolean throwing, boolean independent) {
    /** Whether a call can stand inside an expression. */
    public boolean isSimple() {
        return !throwing && outputs.size() <= 1;
    }
}
