package dev.dmlw.compiler.assist;

import java.util.List;
import java.util.Optional;

/** Help with one text as it stands at one moment. Its answers take time, so ask off the UI thread. */
public interface Assistant {
    Assistant NONE = offset -> List.of();

    /** The best first. */
    List<Completion> completions(int offset);

    default Optional<Hover> hover(int offset) {
        return Optional.empty();
    }

    default Optional<SignatureHelp> signature(int offset) {
        return Optional.empty();
    }
}
