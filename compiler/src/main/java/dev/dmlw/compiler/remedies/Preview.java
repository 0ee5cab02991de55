package dev.dmlw.compiler.remedies;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.analysis.Trials;
import dev.dmlw.compiler.edits.Change;
import dev.dmlw.compiler.ranks.Account;
import dev.dmlw.compiler.ranks.Accounts;
import dev.dmlw.compiler.ranks.CallOrder;
import dev.dmlw.compiler.ranks.Conflict;
import dev.dmlw.compiler.ranks.Topic;
import java.util.List;
import java.util.Optional;

/**
 * What a remedy would do.
 *
 * @param outcome the call order that the member would have, or the definition that would win
 * @param elsewhere what would change for the objects that are not in the conflict, or for their other members
 */
public record Preview(String diff, List<String> outcome, List<String> elsewhere) {
    /** Analyses the device again. */
    public static Preview of(Snapshot before, Conflict conflict, Change change) {
        Snapshot after = Trials.after(before, change);
        Optional<Account> account = Optional.of(conflict)
                .flatMap(it ->
                        it instanceof Conflict.Clash clash && !clash.objects().isEmpty()
                                ? Topic.of(new Accounts(before.symbols(), List.of()).of(clash))
                                        .in(Accounts.of(after))
                                : Optional.empty());
        List<String> outcome = account.map(it -> it.calls().isEmpty()
                        ? List.of(it.sentence())
                        : it.calls().stream().map(CallOrder.Call::line).toList())
                .orElse(List.of());
        return new Preview(
                change.diff(), outcome, new SideEffects(conflict).between(before.symbols(), after.symbols()));
    }
}
