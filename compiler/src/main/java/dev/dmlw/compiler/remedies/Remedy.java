package dev.dmlw.compiler.remedies;

import dev.dmlw.compiler.edits.Change;
import dev.dmlw.compiler.edits.Fix;
import dev.dmlw.compiler.model.Rank;
import java.util.List;

/** A fix for a conflict. {@code order} has the contenders from the highest, if the fix is to order them. */
public record Remedy(Fix fix, List<Rank> order) {
    Remedy(String title, Change change) {
        this(new Fix(title, change), List.of());
    }

    public boolean puts(Rank higher, Rank lower) {
        return order.contains(higher) && order.indexOf(higher) < order.indexOf(lower);
    }
}
