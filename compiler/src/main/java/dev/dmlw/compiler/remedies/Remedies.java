package dev.dmlw.compiler.remedies;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.analysis.Trials;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.edits.Change;
import dev.dmlw.compiler.ranks.Conflict;
import dev.dmlw.compiler.ranks.Conflicts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fixes for a conflict. */
public final class Remedies {
    private Remedies() {}

    /**
     * Each has been analysed: it removes the conflict, adds no error and leaves the library alone. That takes as long as
     * a check of the device, so each is only analysed when the stream reaches it.
     */
    public static Stream<Remedy> of(
            Snapshot snapshot, List<Conflict> all, Conflict conflict, BooleanSupplier cancelled) {
        if (!canJudge(snapshot)) {
            return Stream.empty();
        }
        Set<String> tolerated = symptoms(all);
        tolerated.removeAll(conflict.symptoms());
        Set<String> offered = new HashSet<>();
        Set<Change> tried = new HashSet<>();
        return proposals(new Site(snapshot), all, conflict).stream()
                .takeWhile(unused -> !cancelled.getAsBoolean())
                .filter(remedy -> !offered.contains(remedy.fix().title())
                        && !remedy.fix().change().touchesLibrary()
                        && tried.add(remedy.fix().change())
                        && works(snapshot, remedy.fix().change(), tolerated)
                        && offered.add(remedy.fix().title()));
    }

    /** Whether the device is all there. A syntax error or a missing file hides what an analysis would otherwise find. */
    public static boolean canJudge(Snapshot snapshot) {
        return snapshot.device().isPresent()
                && snapshot.diagnostics().stream()
                        .noneMatch(it -> it.tag() == Tag.ESYNTAX || it.tag() == Tag.EIMPORT || it.tag() == Tag.EVERS);
    }

    /** Proposals with one title are ways to do the same thing, the best first. */
    private static List<Remedy> proposals(Site site, List<Conflict> all, Conflict conflict) {
        return switch (conflict) {
            case Conflict.Cycle cycle -> Unlinking.propose(site, cycle);
            case Conflict.Clash clash -> {
                List<List<Remedy>> kinds = switch (clash.kind()) {
                    case FINAL -> List.of(Defaults.propose(site, clash), Unlinking.propose(site, clash));
                    case UNRELATED ->
                        List.of(
                                Ordering.propose(site, clash),
                                Overriding.propose(site, clash),
                                Chaining.propose(site, all, clash),
                                Unlinking.propose(site, clash));
                    case DEFAULT_CALL, QUALIFIED_CALL ->
                        List.of(
                                Ordering.propose(site, clash),
                                Naming.propose(site, clash),
                                Chaining.propose(site, all, clash));
                };
                yield kinds.stream().flatMap(List::stream).toList();
            }
        };
    }

    private static boolean works(Snapshot before, Change change, Set<String> tolerated) {
        Snapshot after = Trials.after(before, change);
        return canJudge(after)
                && Trials.newErrors(before, after).stream().allMatch(error -> Conflicts.covers(error.tag()))
                && tolerated.containsAll(symptoms(Conflicts.of(after)));
    }

    private static Set<String> symptoms(List<Conflict> conflicts) {
        return conflicts.stream().flatMap(it -> it.symptoms().stream()).collect(Collectors.toCollection(HashSet::new));
    }
}
