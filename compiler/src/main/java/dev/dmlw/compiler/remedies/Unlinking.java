package dev.dmlw.compiler.remedies;

import dev.dmlw.compiler.edits.Change;
import dev.dmlw.compiler.edits.SourceEdits;
import dev.dmlw.compiler.model.ObjectNode;
import dev.dmlw.compiler.model.Template;
import dev.dmlw.compiler.ranks.Conflict;
import dev.dmlw.compiler.ranks.Phrases;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.syntax.Members;
import dev.dmlw.compiler.syntax.Name;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Removes an {@code is} or an {@code import}. */
final class Unlinking {
    private Unlinking() {}

    static List<Remedy> propose(Site site, Conflict.Cycle cycle) {
        return cycle.links().reversed().stream()
                .flatMap(link -> removing(site, link.span()).stream()
                        .map(change -> new Remedy(
                                "Remove %s from %s"
                                        .formatted(
                                                cycle.ofFiles()
                                                        ? "the import of " + Phrases.name(link.to())
                                                        : "'is " + link.to().name() + "'",
                                                Phrases.name(link.from())),
                                change)))
                .toList();
    }

    /** Nothing can override a final definition of the library, so the objects must do without one of the templates. */
    static List<Remedy> propose(Site site, Conflict.Clash clash) {
        if (clash.contenders().stream().noneMatch(it -> it.span().file().isLibrary() && !it.isDefault())) {
            return List.of();
        }
        return clash.contenders().stream()
                .flatMap(it -> Stream.ofNullable(it.block().template()))
                .map(template -> new Remedy(
                        "Remove the template '%s' from %s".formatted(template.name(), Site.objectsOf(clash)),
                        Change.all(clash.objects().stream()
                                .flatMap(object -> mentions(object, template))
                                .flatMap(name -> removing(site, name).stream())
                                .toList())))
                .toList();
    }

    private static Stream<Span> mentions(ObjectNode object, Template template) {
        return object.declarations().stream()
                .flatMap(declaration -> Members.inside(declaration.member()).stream())
                .flatMap(member -> member instanceof Member.Is is ? is.templates().stream() : Stream.empty())
                .filter(name -> name.text().equals(template.name()))
                .map(Name::span);
    }

    private static Optional<Change> removing(Site site, Span link) {
        SourceEdits edits = site.edits(link);
        Stream<Member> near = Members.around(edits.tree(), link).stream()
                .flatMap(member -> Stream.concat(Stream.of(member), Members.inside(member).stream()));
        return near.flatMap(member -> switch (member) {
                    case Member.Import line -> Stream.of(edits.remove(line));
                    case Member.Is is ->
                        is.templates().stream()
                                .filter(name -> name.span().equals(link))
                                .map(name -> edits.removeTemplate(is, name));
                    default -> Stream.<Change>empty();
                })
                .findFirst();
    }
}
