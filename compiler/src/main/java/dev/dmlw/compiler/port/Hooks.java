package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The library of 1.4 does not call {@code before_} and {@code after_} methods. Adds the overrides that do. */
final class Hooks {
    /** What a pair of hooks surrounds. {@code template} has the method that an override must outrank. */
    private enum Occasion {
        READ("read", "read_register", "register"),
        WRITE("write", "write_register", "register"),
        HARD_RESET("hard_reset", "hard_reset", "hard_reset"),
        SOFT_RESET("soft_reset", "soft_reset", "soft_reset"),
        SET("set", "set", "");

        final String before;
        final String after;
        final String access;
        final String method;
        final String template;

        Occasion(String access, String method, String template) {
            this.before = "before_" + access;
            this.after = "after_" + access;
            this.access = access;
            this.method = method;
            this.template = template;
        }
    }

    private final Work work;

    Hooks(Work work) {
        this.work = work;
    }

    void port() {
        for (Occasion occasion : Occasion.values()) {
            Map<Node, Boolean> sufficient = new HashMap<>();
            Set<Node> spliced = new HashSet<>();
            for (OldObject object : work.device.objects()) {
                List<Node> hooks = hooks(object, occasion);
                if (!hooks.isEmpty() && overridesItself(object, occasion)) {
                    object.methods(overridden(object, occasion)).stream()
                            .filter(spliced::add)
                            .forEach(method -> splice(method, hooks, occasion));
                } else if (!hooks.isEmpty()) {
                    Node holder = Nodes.holderOf(hooks.getFirst());
                    boolean shared = sufficient.computeIfAbsent(holder, it -> suffices(it, occasion));
                    add(shared ? holder : object.declaration().orElseThrow(), object, occasion);
                }
            }
        }
    }

    /** For each hook that an object has, the definition that the others override. */
    private static List<Node> hooks(OldObject object, Occasion occasion) {
        return Stream.of(occasion.before, occasion.after)
                .filter(name -> OldLibrary.has(object.kind, name))
                .flatMap(name ->
                        object.methods(name).stream()
                                .max(Comparator.comparing(method -> method.has("default")))
                                .stream())
                .toList();
    }

    private static String overridden(OldObject object, Occasion occasion) {
        return object.is(ObjectKind.ATTRIBUTE) ? "set_attribute" : occasion.method;
    }

    private static boolean overridesItself(OldObject object, Occasion occasion) {
        String method = overridden(object, occasion);
        return OldLibrary.has(object.kind, method) && object.hasMethod(method);
    }

    /** The library's reset called the hook, so an override of the reset reached it through {@code default} alone. */
    private void splice(Node method, List<Node> hooks, Occasion occasion) {
        boolean alone = work.signatures.family(method).size() == 1
                && work.device.hostsAround(method).stream().allMatch(host -> host.hasMethod(occasion.after));
        if (occasion == Occasion.SET || !alone) {
            hooks.forEach(hook -> work.text.flag(hook, Caution.HOOK, hook.name()));
        } else {
            Invocation.within(method)
                    .filter(Invocation::isDefault)
                    .forEach(call -> work.braces.addAfter(call.expression().parent(), occasion.after + "();"));
        }
    }

    /** Whether one override beside the hooks serves all objects that have them. */
    private boolean suffices(Node holder, Occasion occasion) {
        List<OldObject> hosts = work.device.hosts(holder);
        return hosts.stream().map(host -> override(host, occasion)).distinct().count() == 1
                && hosts.stream()
                        .allMatch(host -> !overridesItself(host, occasion)
                                && hooks(host, occasion).stream()
                                        .allMatch(hook -> Nodes.holderOf(hook).equals(holder))
                                && (host.supposed || !hasRival(holder, host, occasion)));
    }

    /** The library overrides the access of a register that acts as a field, and only a file outranks that unasked. */
    private boolean hasRival(Node holder, OldObject object, Occasion occasion) {
        return occasion.template.equals("register")
                && !Nodes.rankOf(holder).is(Kind.FILE)
                && work.additions.has(object, occasion.access + "_field");
    }

    private void add(Node holder, OldObject object, Occasion occasion) {
        work.additions.member(holder, override(object, occasion));
        String template = occasion == Occasion.SET ? object.kind.keyword() : occasion.template;
        if (hasRival(holder, object, occasion)) {
            work.additions.template(holder, occasion.method + "_from_" + occasion.access + "_field");
        } else if (!holder.is(Kind.OBJECT_DECLARATION) || !template.equals(object.kind.keyword())) {
            work.additions.template(holder, template);
        }
        if (occasion == Occasion.SET && !object.is(ObjectKind.ATTRIBUTE)) {
            hooks(object, occasion).forEach(hook -> work.text.flag(hook, Caution.SET_HOOK, hook.name()));
        }
    }

    private String override(OldObject object, Occasion occasion) {
        String before = call(object, occasion.before, occasion == Occasion.WRITE ? "value" : "");
        String after = call(object, occasion.after, "");
        return switch (occasion) {
            case READ ->
                method(
                        "read_register(uint64 enabled_bytes, void *aux) -> (uint64)",
                        before,
                        "local uint64 value = default(enabled_bytes, aux);",
                        after,
                        "return value;");
            case WRITE ->
                method(
                        "write_register(uint64 value, uint64 enabled_bytes, void *aux)",
                        before,
                        "default(value, enabled_bytes, aux);",
                        after);
            case HARD_RESET -> method("hard_reset()", "default();", after);
            case SOFT_RESET ->
                method(
                        "soft_reset()",
                        "default();",
                        object.defines("soft_reset_value") ? "set_val(soft_reset_val);" : "",
                        after);
            case SET ->
                switch (object.kind) {
                    case ATTRIBUTE ->
                        method(
                                "set_attribute(attr_value_t value) -> (set_error_t)",
                                before,
                                "local set_error_t result = default(value);",
                                after.isEmpty() ? "" : "if (result == Sim_Set_Ok)\n        " + after,
                                "return result;");
                    case CONNECT -> method("set(conf_object_t *target)", before, "default(target);", after);
                    default -> method("set(uint64 value)", before, "default(value);", after);
                };
        };
    }

    /** Only an attribute's hooks can throw, and that refuses the value. */
    private String call(OldObject object, String hook, String arguments) {
        if (!object.hasMethod(hook) || !OldLibrary.has(object.kind, hook)) {
            return "";
        }
        String call = hook + "(" + arguments + ");";
        return work.signatures.isThrowing(new Resolver.Found(object, hook))
                ? "try " + call + " catch return Sim_Set_Illegal_Value;"
                : call;
    }

    private static String method(String head, String... statements) {
        return Stream.of(statements)
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n    ", "method " + head + " {\n    ", "\n}"));
    }
}
