package dev.dmlw.compiler.diagnostics;

import java.util.Locale;

/** How much a message matters. Only errors stop compilation. */
public enum Severity {
    ERROR,
    WARNING,
    HINT;

    /** The word that messages use. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
