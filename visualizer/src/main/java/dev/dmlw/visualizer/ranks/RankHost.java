package dev.dmlw.visualizer.ranks;

import dev.dmlw.compiler.model.Rank;
import dev.dmlw.compiler.ranks.RankGraph;
import dev.dmlw.compiler.ranks.Topic;
import dev.dmlw.compiler.remedies.Remedy;
import dev.dmlw.compiler.source.Span;
import javafx.beans.property.Property;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;

/** What the rank view needs from the window around it. */
public interface RankHost {
    ObservableValue<RankState> state();

    Property<RankGraph.Scope> scope();

    /** The fixes for the conflict in view, which come one by one as they are confirmed. */
    ObservableList<Remedy> remedies();

    ObservableValue<Boolean> seekingRemedies();

    void show(Topic topic);

    void showSource(Span place);

    /** Shows what it would do, and applies it if the user agrees. */
    void propose(Remedy remedy);

    /** The same for the fix that puts one rank above another. */
    void proposeOrder(Rank higher, Rank lower);

    void export();
}
