package dev.dmlw.compiler.hints;

import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.edits.Fix;
import java.util.List;

/** A likely mistake, and the ways to mend it. */
public record Hint(Diagnostic diagnostic, List<Fix> fixes) {}
