package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.source.SourceFile;
import java.util.List;

/**
 * One parsed file of DML 1.2.
 *
 * @param root leaves out the members and statements that have syntax errors
 */
public record Dml12File(SourceFile file, Node root, List<Diagnostic> errors) {
    /** Needs a {@link DeepStack}. */
    public static Dml12File parse(SourceFile file) {
        return new Dml12Reader(file, () -> {}).read();
    }
}
