package dev.dmlw.compiler.source;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that cannot be used as text. The message names the cause, and the remedy where there is one. */
public final class SourceException extends Exception {
    private final transient @Nullable Span place;

    SourceException(String message) {
        this(message, null);
    }

    SourceException(String message, @Nullable Span place) {
        super(message);
        this.place = place;
    }

    /** Where the text stops being readable. Empty if the file could not be read at all. */
    public Optional<Span> place() {
        return Optional.ofNullable(place);
    }
}
