package dev.dmlw.app.workspace;

import java.util.List;

/** The questions that only the user can answer. Each call waits for the answer. */
public interface Prompts {
    /** What to do with text that closing would lose. */
    enum Unsaved {
        SAVE,
        DISCARD,
        CANCEL
    }

    /** What to do when saving would overwrite another program's change. */
    enum Conflict {
        OVERWRITE,
        RELOAD,
        CANCEL
    }

    Unsaved unsaved(List<String> names);

    Conflict conflict(String name);

    void failure(String what, String cause);
}
