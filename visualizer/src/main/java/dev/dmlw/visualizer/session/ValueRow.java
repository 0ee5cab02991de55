package dev.dmlw.visualizer.session;

import dev.dmlw.sim.run.Part;
import dev.dmlw.sim.run.Sight;
import java.util.Optional;

/**
 * A row of the tree of live values.
 *
 * @param part empty for a row that only groups a long list
 * @param before the value before the last command, if that changed it
 * @param holdsChange whether it changed something below
 */
public record ValueRow(
        String key,
        String label,
        int depth,
        Optional<Part> part,
        Fold fold,
        Optional<Sight> value,
        Optional<Sight> before,
        boolean holdsChange) {
    /** Whether there are rows below, and whether they show. */
    public enum Fold {
        LEAF,
        CLOSED,
        OPEN
    }
}
