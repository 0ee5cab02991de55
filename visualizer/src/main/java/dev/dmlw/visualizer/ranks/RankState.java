package dev.dmlw.visualizer.ranks;

import dev.dmlw.compiler.ranks.Account;
import dev.dmlw.compiler.ranks.Accounts;
import dev.dmlw.compiler.ranks.Conflict;
import dev.dmlw.compiler.ranks.RankGraph;
import dev.dmlw.compiler.ranks.RankGraphs;
import dev.dmlw.visualizer.drawing.Drawing;
import dev.dmlw.visualizer.drawing.GraphLayout;
import java.util.List;
import java.util.Optional;

/**
 * What the rank view shows.
 *
 * @param members the parameters and methods of the account's object
 */
public record RankState(
        Optional<Account> account, List<String> members, RankGraph graph, Drawing drawing, List<Conflict> conflicts) {
    public static final RankState EMPTY =
            new RankState(Optional.empty(), List.of(), RankGraph.EMPTY, Drawing.EMPTY, List.of());

    /** Lays out the graph, so call it off the UI thread. */
    public static RankState of(Accounts accounts, Optional<Account> account, RankGraph.Scope scope) {
        RankGraph graph =
                account.map(it -> RankGraphs.of(accounts.index(), it, scope)).orElse(RankGraph.EMPTY);
        return new RankState(
                account,
                account.flatMap(Account::object).map(Accounts::members).orElse(List.of()),
                graph,
                GraphLayout.of(graph),
                accounts.conflicts());
    }

    public Optional<Conflict> conflict() {
        return account.flatMap(Account::conflict);
    }

    public String title() {
        return account.map(Account::title).orElse("");
    }
}
