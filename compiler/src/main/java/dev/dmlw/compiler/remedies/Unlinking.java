package dev.dmlw.compiler.remedies;

import dev.dmlw.compiler.edits.Change;
import dev.dmlw.compiler.edits.SourceEdits;
import dev.dmlw.compiler.ranks.Conflict;
import dev.dmlw.compiler.ranks.Phrases;
import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.syntax.Members;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Breaks a cycle by removing one of its links. */
final class Unlinking {
    private Unlinking() {}

    static List<Remedy> propose(Site site, Conflict.Cycle cycle) {
        return cycle.links().reversed().stream()
                .flatMap(link -> removing(site, link).stream().map(change -> new Remedy(
                        "Remove %s from %s".formatted(cycle.ofFiles() ? "the import of " + Phrases.name(link.to()) : "'is " + link.to().name() + "'", Phrases.name(link.from())), change)))
                .toList();
    }

    private static Optional<Change> removing(Site site, Conflict.Link link) {
        SourceEdits edits = site.edits(link.span());
        Stream<Member> near = Members.around(edits.tree(), link.span()).stream()
                .flatMap(member -> Stream.concat(Stream.of(member), Members.inside(member).stream()));
        return near.flatMap(member -> switch (member) {
                    case Member.Import line -> Stream.of(edits.remove(line));
                    case Member.Is is -> is.templates().stream().filter(name -> name.span().equals(link.span())).map(name -> edits.removeTemplate(is, name));
                    default -> Stream.<Change>empty();
                })
                .findFirst();
    }
}
