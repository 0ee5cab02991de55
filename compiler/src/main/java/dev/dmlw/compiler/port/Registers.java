package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gives registers and fields the templates without which 1.4 would not call their methods. */
final class Registers {
    private final Work work;
    private final Rewriter text;

    Registers(Work work) {
        this.work = work;
        this.text = work.text;
    }

    /** What the parameter {@code value} is called in 1.4, in an object whose template takes one. */
    static Optional<String> constantParameter(OldObject object) {
        return object.templates.contains("read_constant")
                ? Optional.of("read_val")
                : Optional.of("init_val")
                        .filter(name ->
                                object.templates.contains("constant") || object.templates.contains("silent_constant"));
    }

    void port() {
        access("read", OldLibrary.READING_TEMPLATES);
        access("write", OldLibrary.WRITING_TEMPLATES);
        for (String name : List.of("get", "set")) {
            work.methods(name, object -> object.is(ObjectKind.FIELD))
                    .forEach(method -> work.additions.template(Nodes.holderOf(method), OldObject::holdsBits, name));
        }
        work.device.objects().stream().filter(OldObject::holdsBits).forEach(this::constant);
        work.device.objects(ObjectKind.REGISTER).forEach(register -> {
            register.definitions.getOrDefault("offset", List.of()).forEach(this::offset);
            if (register.hasFields()) {
                flagFieldsOf(register);
                keepOrder(register, "write", Comparator.naturalOrder());
                keepOrder(register, "read", Comparator.reverseOrder());
            }
        });
    }

    private void access(String name, Set<String> rivals) {
        work.methods(name, OldObject::holdsBits).forEach(method -> {
            List<OldObject> hosts = work.device.hostsAround(method);
            if (hosts.stream().anyMatch(host -> !host.hasFields())) {
                work.additions.template(Nodes.holderOf(method), OldObject::holdsBits, name);
            }
            if (hosts.stream().anyMatch(OldObject::hasFields)) {
                text.flag(method, Caution.UNCALLED, name);
            }
            hosts.stream()
                    .flatMap(host -> libraryTemplates(host, rivals))
                    .findFirst()
                    .ifPresent(rival -> text.flag(method, Caution.RIVALS, rival));
        });
    }

    private Stream<String> libraryTemplates(OldObject object, Set<String> among) {
        return object.templates.stream()
                .filter(name -> among.contains(name) && !work.device.templates.containsKey(name));
    }

    /** Without a {@code value}, the templates took the reset value; with one, that had no effect. */
    private void constant(OldObject object) {
        constantParameter(object).ifPresent(parameter -> {
            if (parameter.equals("read_val") && !object.declares("value") && !object.declares("read_val")) {
                work.additions.member(object, "param read_val = init_val;");
            } else if (parameter.equals("init_val") && object.declares("value")) {
                object.definitions.getOrDefault("hard_reset_value", List.of()).stream()
                        .map(OldObject.Definition::node)
                        .filter(reset -> work.device.hostsAround(reset).size() == 1)
                        .forEach(text::remove);
            }
        });
    }

    private void offset(OldObject.Definition offset) {
        Node value = offset.value();
        if (value != null && offset.node().is(Kind.OFFSET) && Nodes.isWord(value, "undefined")) {
            text.remove(offset.node());
            work.additions.template(offset.node().parent(), "unmapped");
        } else if (value != null) {
            value.all(Kind.LITERAL)
                    .filter(part -> Nodes.isWord(part, "undefined"))
                    .forEach(part -> text.replace(part, "unmapped_offset"));
        }
    }

    private void flagFieldsOf(OldObject register) {
        register.declaration().ifPresent(declaration -> {
            Stream.of(OldLibrary.READING_TEMPLATES, OldLibrary.WRITING_TEMPLATES)
                    .flatMap(templates -> libraryTemplates(register, templates))
                    .filter(name -> !OldLibrary.TEMPLATES_OVER_FIELDS.contains(name))
                    .forEach(name -> text.flag(declaration, Caution.ACCESS_TEMPLATE, name));
            if (work.constants
                    .parameter(register, "hard_reset_value")
                    .filter(bits -> work.widths.reachesGaps(register, bits))
                    .isPresent()) {
                text.flag(declaration, Caution.GAPS, register.name);
            }
        });
    }

    /**
     * 1.2 took every field in turn from the least significant. 1.4 writes plain fields after it has called the others,
     * and reads them before. A plain field that a neighbour's method could observe is therefore made to take its turn.
     */
    private void keepOrder(OldObject register, String access, Comparator<Long> order) {
        for (OldObject caller : register.fields()) {
            if (caller.methods(access).stream().anyMatch(method -> looksAround(method, caller))) {
                register.fields().stream()
                        .filter(field -> !field.equals(caller) && precedes(field, caller, order))
                        .forEach(field -> takeTurn(field, access));
            }
        }
    }

    private boolean looksAround(Node method, OldObject field) {
        return Invocation.within(method)
                        .anyMatch(call -> !call.isDefault()
                                && !call.isDelayed()
                                && work.resolver
                                        .members(call.callee(), field)
                                        .anyMatch(callee -> callee.owner().hasMethod(callee.name())))
                || method.bottomUp().stream()
                        .filter(part -> part.kind().isExpression())
                        .flatMap(part -> work.resolver.targets(part, field).stream())
                        .map(Resolver.Target::object)
                        .anyMatch(other -> !other.equals(field)
                                && other.nearest(ObjectKind.REGISTER).equals(field.nearest(ObjectKind.REGISTER)));
    }

    /** True where the positions are not plain to see. */
    private boolean precedes(OldObject field, OldObject caller, Comparator<Long> order) {
        boolean reversed = Nodes.isBigEndian(field);
        return work.constants
                .parameter(field, "lsb")
                .flatMap(own -> work.constants
                        .parameter(caller, "lsb")
                        .map(other -> (order.compare(own, other) < 0) != reversed))
                .orElse(true);
    }

    private void takeTurn(OldObject field, String access) {
        Predicate<OldObject> plain = object -> !work.additions.has(object, access + "_field");
        field.declaration()
                .filter(holder -> work.device.hosts(holder).stream().allMatch(plain))
                .ifPresent(holder -> work.additions.template(holder, access));
    }
}
