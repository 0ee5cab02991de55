package dev.dmlw.compiler.port;

import dev.dmlw.compiler.port.Resolver.Found;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.Optional;

/** Respells names for 1.4, where locals, objects and globals share one chain of scopes and there is no {@code $}. */
final class References {
    private final Work work;
    private final Rewriter text;

    References(Work work) {
        this.work = work;
        this.text = work.text;
    }

    void dollarName(Node reference) {
        text.respell(reference.child(0), "");
        text.setGapBefore(reference.child(1), "");
        for (OldObject host : work.device.hostsAround(reference)) {
            Optional<Found> member = work.resolver.members(reference, host).findFirst();
            if (member.isPresent()) {
                Found found = member.get();
                String owner = path(reference, host, found.owner());
                text.respell(reference.child(0), needsPath(reference, found) ? owner + "." : "");
                member(reference, found, owner);
                return;
            }
        }
    }

    void selection(Node reference) {
        work.resolver.members(reference).stream().findFirst().ifPresent(found -> {
            boolean viaDevice = found.owner().name.isEmpty()
                    && work.resolver.targets(reference.child(0)).stream()
                            .anyMatch(base -> base.object().is(ObjectKind.DEVICE));
            if (viaDevice) {
                text.append(reference.child(1), work.names.anonymousBank + ".");
            }
            member(reference, found, text.text(reference.child(0)));
        });
    }

    private void member(Node reference, Found found, String owner) {
        Node name = reference.lastToken();
        text.respell(name, work.names.of(found));
        OldLibrary.obstacle(found.owner().kind, found.name())
                .ifPresent(caution -> text.flag(reference, caution, found.name()));
        Resolver.sequenceType(found).ifPresent(type -> {
            text.replace(reference, "each " + type + " in (" + owner + ")");
            if (!Nodes.parenthesized(reference).parent().is(Kind.FOREACH_STATEMENT)) {
                text.flag(reference, Caution.CHANGED, found.name());
            }
        });
        switch (OldLibrary.has(found.owner().kind, found.name()) ? found.name() : "") {
            case "logobj" -> text.replace(reference, "dev.obj");
            case "allocate" -> text.replace(reference, "true");
            case "signed" -> text.replace(reference, String.valueOf(Widths.isSigned(found.owner())));
            case "dml_1_2" -> text.flag(reference, Caution.VERSION);
            case "explicit" -> explicit(reference);
            case "index" -> index(reference, found.owner().indices.size());
            case "offset" -> offset(reference);
            default -> {}
        }
    }

    private void explicit(Node reference) {
        text.replace(reference, "true");
        text.flag(reference, Caution.EXPLICIT);
    }

    private void index(Node reference, int dimensions) {
        if (dimensions == 0) {
            text.replace(reference, "undefined");
        } else {
            text.respell(reference.lastToken(), dimensions == 1 ? "indices[0]" : "indices");
        }
    }

    /** An unmapped register has an offset in 1.4. */
    private void offset(Node reference) {
        Node user = Nodes.parenthesized(reference).parent();
        if (Nodes.isPrefix(user, "defined")) {
            text.remove(user.child(0));
            text.respell(reference.lastToken(), "mapped");
        }
    }

    /** Whether the bare name would find a local, or a member that 1.4 gives an object further in, or nothing. */
    private boolean needsPath(Node reference, Found found) {
        String name = work.names.of(found);
        return Locals.visible(name, reference)
                        .filter(local -> Names.ofLocal(local).equals(name))
                        .isPresent()
                || work.device.hostsAround(reference).stream()
                        .anyMatch(host -> work.resolver
                                .members(reference, host)
                                .anyMatch(here -> host.outwards().noneMatch(here.owner()::equals)
                                        || (!name.equals("bank")
                                                && host.outwards()
                                                        .takeWhile(scope -> !scope.equals(here.owner()))
                                                        .anyMatch(scope -> work.names.isInLibrary(scope, name)))));
    }

    private String path(Node place, OldObject host, OldObject owner) {
        String device = Locals.visible("dev", place).isPresent() ? "this.dev" : "dev";
        if (owner.equals(host)) {
            return "this";
        } else if (owner.is(ObjectKind.DEVICE)) {
            return device;
        } else if (host.outwards().noneMatch(owner::equals)) {
            return device + "." + work.names.anonymousBank;
        }
        return "this"
                + ".parent".repeat((int)
                        host.outwards().takeWhile(scope -> !scope.equals(owner)).count());
    }

    void plainName(Node reference) {
        String name = reference.name();
        Locals.declarationOf(reference).ifPresent(local -> text.respell(reference.child(0), Names.ofLocal(local)));
        if (name.equals("dml_1_2")) {
            text.flag(reference, Caution.VERSION);
        }
        work.resolver.global(reference).ifPresent(global -> {
            boolean parameter = work.names.becomesParameter(global);
            String ported = global.is(Kind.CONSTANT_DECLARATION) ? work.names.ofConstant(name) : name;
            boolean hidden = work.device.hostsAround(reference).stream()
                    .flatMap(OldObject::outwards)
                    .anyMatch(scope -> scope.declares(ported) || work.names.isInLibrary(scope, ported));
            text.respell(reference.child(0), hidden && parameter ? "dev." + ported : ported);
            if (hidden && !parameter) {
                text.flag(reference, Caution.HIDDEN);
            }
        });
    }
}
