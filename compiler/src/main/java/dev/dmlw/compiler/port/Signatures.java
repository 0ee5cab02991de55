package dev.dmlw.compiler.port;

import dev.dmlw.compiler.port.Resolver.Found;
import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The signatures of methods in 1.4, where those that override each other must agree, and where throwing is declared. */
final class Signatures {
    /** One that the library prescribes. An input that 1.4 does not pass has an empty type. */
    record Prescribed(List<String> inputs, List<String> outputs, boolean throwing) {
        static Optional<Prescribed> of(String outputs, String... inputs) {
            return Optional.of(
                    new Prescribed(List.of(inputs), outputs.isEmpty() ? List.of() : List.of(outputs), false));
        }

        boolean passes(int input) {
            return input >= inputs.size() || !inputs.get(input).isEmpty();
        }
    }

    private final OldDevice device;
    private final Resolver resolver;
    private final EventData eventData;
    private final Map<Node, Set<Node>> families = new HashMap<>();
    private final Set<Node> throwing = new HashSet<>();

    Signatures(OldDevice device, Resolver resolver, EventData eventData) {
        this.device = device;
        this.resolver = resolver;
        this.eventData = eventData;
        device.objects().forEach(object -> object.definitions.keySet().forEach(name -> relate(object.methods(name))));
        List<Node> methods = device.all(Kind.METHOD).toList();
        methods.stream()
                .filter(method -> method.has("throws")
                        || prescribed(method).filter(Prescribed::throwing).isPresent())
                .forEach(method -> throwing.addAll(family(method)));
        List<Node> free = methods.stream()
                .filter(method -> family(method).stream().noneMatch(this::isBound))
                .toList();
        int known;
        do {
            known = throwing.size();
            free.stream()
                    .filter(method -> !throwing.contains(method) && letsExceptionsOut(method))
                    .forEach(method -> throwing.addAll(family(method)));
        } while (throwing.size() > known);
    }

    private void relate(List<Node> methods) {
        if (methods.size() > 1 && !family(methods.getFirst()).containsAll(methods)) {
            Set<Node> family = new LinkedHashSet<>();
            methods.forEach(method -> family.addAll(family(method)));
            family.forEach(method -> families.put(method, family));
        }
    }

    /** The method and all that must have its signature. */
    Set<Node> family(Node method) {
        return families.getOrDefault(method, Set.of(method));
    }

    /** Whether something other than its body decides if it throws. */
    private boolean isBound(Node method) {
        return method.has("nothrow")
                || Nodes.isShared(method)
                || prescribed(method).isPresent()
                || device.hostsAround(method).stream().anyMatch(host -> host.is(ObjectKind.IMPLEMENT));
    }

    boolean isThrowing(Node method) {
        return throwing.contains(method);
    }

    boolean isThrowing(Found callee) {
        return callee.owner().methods(callee.name()).stream().anyMatch(this::isThrowing)
                || prescribed(callee).filter(Prescribed::throwing).isPresent()
                || (callee.owner().modern.get(callee.name()) instanceof Member.Method method
                        && method.is(Member.Qualifier.THROWS));
    }

    boolean isThrowing(Invocation call) {
        return !call.isDelayed() && resolver.callees(call).stream().anyMatch(this::isThrowing);
    }

    boolean letsExceptionsOut(Node method) {
        return method.bottomUp().stream()
                .filter(node -> node.is(Kind.JUMP_STATEMENT)
                        ? node.has("throw")
                        : Invocation.of(node).filter(this::isThrowing).isPresent())
                .anyMatch(node -> Stream.concat(
                                Stream.of(node), node.ancestors().takeWhile(outer -> !outer.equals(method)))
                        .noneMatch(part -> part.parent().is(Kind.TRY_STATEMENT)
                                && part.equals(part.parent().child(1))));
    }

    Optional<Prescribed> prescribed(Node method) {
        return device.hostsAround(method).stream()
                .flatMap(host -> prescribed(new Found(host, method.name())).stream())
                .findFirst();
    }

    Optional<Prescribed> prescribed(Found method) {
        OldObject owner = method.owner();
        if (!OldLibrary.has(owner.kind, method.name())) {
            return Optional.empty();
        }
        boolean attribute = owner.is(ObjectKind.ATTRIBUTE);
        String data = eventData.of(owner).type;
        return switch (method.name()) {
            case "read" -> owner.holdsBits() ? Prescribed.of("uint64") : Optional.empty();
            case "write" -> owner.holdsBits() ? Prescribed.of("", "uint64") : Optional.empty();
            case "get" -> Prescribed.of(attribute ? "attr_value_t" : "uint64");
            case "set" ->
                attribute
                        ? Optional.of(new Prescribed(List.of("attr_value_t"), List.of(), true))
                        : Prescribed.of("", "uint64");
            case "before_read", "after_read", "after_write" -> Prescribed.of("", "");
            case "before_write" -> Prescribed.of("", "", "", "", "uint64");
            case "before_set", "after_set" -> attribute ? Optional.empty() : Prescribed.of("");
            case "init", "post_init", "hard_reset", "soft_reset", "after_hard_reset", "after_soft_reset" ->
                Prescribed.of("");
            case "get_attribute" -> Prescribed.of("attr_value_t");
            case "set_attribute" -> Prescribed.of("set_error_t", "attr_value_t");
            case "validate" -> Prescribed.of("bool", "conf_object_t *");
            case "event" -> Prescribed.of("", data);
            case "remove", "posted", "next" -> Prescribed.of("", data);
            case "post" -> Prescribed.of("", "double", data);
            case "get_event_info" -> Prescribed.of("attr_value_t", "void *");
            case "set_event_info" -> Prescribed.of("void *", "attr_value_t");
            case "destroy" -> owner.is(ObjectKind.EVENT) ? Prescribed.of("", "void *") : Prescribed.of("");
            default -> Optional.empty();
        };
    }
}
