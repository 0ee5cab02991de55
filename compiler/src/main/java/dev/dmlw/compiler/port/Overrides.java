package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** In 1.2 a definition replaced a default from anywhere. In 1.4 it has to outrank it. */
final class Overrides {
    private final Work work;
    /** For each template, file and {@code in each}: those directly below it. */
    private final Map<Node, Set<Node>> below = new HashMap<>();

    private final Set<List<Node>> settled = new HashSet<>();

    Overrides(Work work) {
        this.work = work;
        work.device
                .all(Kind.TEMPLATE_NAMES)
                .forEach(list -> list.children(Kind.NAME).stream()
                        .flatMap(name -> Stream.ofNullable(work.device.templates.get(name.text())))
                        .forEach(template -> lower(Nodes.rankOf(list)).add(template)));
        work.device
                .all(Kind.IN_EACH)
                .forEach(rule -> lower(Nodes.rankOf(rule.parent())).add(rule));
        work.device.files.forEach(file -> lower(file).addAll(work.originals.importedBy(file)));
    }

    private Set<Node> lower(Node rank) {
        return below.computeIfAbsent(rank, unused -> new HashSet<>());
    }

    private boolean reaches(Node from, Node to, Set<Node> seen) {
        return from.equals(to)
                || (seen.add(from) && List.copyOf(lower(from)).stream().anyMatch(next -> reaches(next, to, seen)));
    }

    void port() {
        for (OldObject object : work.device.objects()) {
            for (List<OldObject.Definition> all : object.definitions.values()) {
                List<OldObject.Definition> given = all.stream()
                        .filter(it -> (it.value() != null
                                        || it.node().child(Kind.BLOCK).isPresent())
                                && !work.text.isRemoved(it.node()))
                        .toList();
                given.stream()
                        .filter(OldObject.Definition::isDefault)
                        .forEach(fallback -> given.stream()
                                .filter(winner ->
                                        !winner.isDefault() && settled.add(List.of(winner.node(), fallback.node())))
                                .forEach(winner -> order(winner.node(), fallback.node())));
            }
        }
        work.device.files.stream()
                .flatMap(file -> file.bottomUp().stream())
                .filter(Nodes::isHolder)
                .forEach(this::outrankLibrary);
    }

    private void order(Node winner, Node fallback) {
        Node high = Nodes.rankOf(winner);
        Node low = Nodes.rankOf(fallback);
        boolean exclusive = winner.enclosing(Kind.CONDITIONAL).isPresent()
                && winner.enclosing(Kind.CONDITIONAL).equals(fallback.enclosing(Kind.CONDITIONAL));
        if (exclusive || (!high.equals(low) && reaches(high, low, new HashSet<>()))) {
            return;
        }
        boolean free = !reaches(low, high, new HashSet<>());
        if (free
                && low.is(Kind.TEMPLATE_DECLARATION)
                && work.device.hostsAround(winner).stream().allMatch(host -> host.holders.contains(low))) {
            work.additions.template(
                    Nodes.holderOf(winner), work.names.templates(low.name()).getFirst());
            lower(high).add(low);
        } else if (free && high.is(Kind.FILE) && low.is(Kind.FILE)) {
            work.additions.importing(high, work.originals.importPath(high, low));
            lower(high).add(low);
        } else {
            retire(fallback, winner);
        }
    }

    /** A default that no object ends up with can step aside. */
    private void retire(Node fallback, Node winner) {
        String name = fallback.name();
        if (!new HashSet<>(work.device.hostsAround(winner)).containsAll(work.device.hostsAround(fallback))) {
            work.text.flag(fallback, Caution.OVERRIDE, "order the two in the rank graph");
        } else if (fallback.is(Kind.METHOD)) {
            work.text.respell(fallback.child(Kind.NAME).orElseThrow(), name + "_default");
            Invocation.within(winner)
                    .filter(Invocation::isDefault)
                    .forEach(call -> work.text.respell(call.callee().firstToken(), name + "_default"));
            work.text.flag(fallback, Caution.OVERRIDE, "it has another name");
        } else {
            work.text.remove(fallback);
            work.text.flag(fallback, Caution.OVERRIDE, "'" + fallback.text() + "' has gone");
        }
    }

    private void outrankLibrary(Node holder) {
        List<OldObject> hosts = work.device.hosts(holder);
        for (Node member : Nodes.members(holder)) {
            if ((member.is(Kind.PARAMETER) || member.is(Kind.METHOD))
                    && !work.text.isRemoved(member)
                    && !hosts.isEmpty()) {
                needed(hosts.getFirst(), member).stream()
                        .filter(template ->
                                instantiated(holder, new HashSet<>()).noneMatch(template::equals))
                        .filter(template -> hosts.stream().allMatch(host -> work.additions.has(host, template)))
                        .forEach(template -> work.additions.template(holder, template));
            }
        }
    }

    private List<String> needed(OldObject object, Node member) {
        String name = work.names.of(new Resolver.Found(object, member.name()));
        return work.additions
                .libraryTemplatesOf(object)
                .flatMap(template -> work.library.toOverride(template, name).stream())
                .toList();
    }

    /** The library's templates that a holder outranks. */
    private Stream<String> instantiated(Node holder, Set<Node> seen) {
        Stream<String> implied = switch (holder.kind()) {
            case OBJECT_DECLARATION -> Stream.of(holder.child(0).text());
            case IN_EACH -> Nodes.templateNames(holder).stream().map(Node::text);
            case FILE -> Stream.of("device");
            default -> Stream.empty();
        };
        List<String> named = Stream.concat(implied, work.additions.templatesOf(holder).stream())
                .toList();
        return named.stream().flatMap(name -> {
            Node own = work.device.templates.get(name);
            return own == null || work.library.has(name)
                    ? work.library.closure(name)
                    : seen.add(own) ? instantiated(own, seen) : Stream.empty();
        });
    }
}
