package dev.dmlw.compiler.syntax;

import java.util.Locale;

/** What a {@code provisional} line can turn on for its file. */
public enum Feature {
    EXPLICIT_PARAM_DECLS,
    EXPLICIT_METHOD_DECLS,
    EXPLICIT_OBJECT_EXTENSIONS,
    SIMICS_UTIL_VECT;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
