package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the names in DML 1.2 code refer to. Code in a template has one answer for each object that it is in. */
final class Resolver {
    /** A member of an object, the user's or the library's. */
    record Found(OldObject owner, String name) {
        boolean isLibrary(String member) {
            return name.equals(member) && OldLibrary.has(owner.kind, member);
        }
    }

    /**
     * An object that an expression stands for.
     *
     * @param unindexed how many of its dimensions still lack an index
     * @param dynamic whether 1.4 will know it only by its template type
     */
    record Target(OldObject object, int unindexed, boolean dynamic) {
        static Target of(OldObject object) {
            return new Target(object, 0, false);
        }
    }

    /** The library's lists of objects, and the template that their items have in 1.4. */
    static final Map<String, String> SEQUENCES =
            Map.of("fields", "field", "banks", "bank", "mapped_registers", "register");

    private final OldDevice device;
    private final Map<String, List<Invocation>> invocationsByName;
    private final Map<Node, List<Target>> passedObjects = new HashMap<>();
    /** The values being followed, since parameters may refer to each other in a circle. */
    private final Set<Node> following = new HashSet<>();

    Resolver(OldDevice device) {
        this.device = device;
        this.invocationsByName =
                device.files.stream().flatMap(Invocation::within).collect(Collectors.groupingBy(Invocation::name));
    }

    /** The calls of all methods of that name. */
    List<Invocation> invocations(String name) {
        return invocationsByName.getOrDefault(name, List.of());
    }

    /** The members that a call reaches. */
    List<Found> callees(Invocation call) {
        return call.isDefault()
                ? device.hostsAround(call.callee()).stream()
                        .map(host -> new Found(host, call.name()))
                        .toList()
                : members(call.callee());
    }

    Stream<Invocation> invocationsOf(Node method) {
        return invocations(method.name()).stream()
                .filter(call -> callees(call).stream()
                        .anyMatch(found -> found.owner().methods(found.name()).contains(method)));
    }

    List<Found> members(Node reference) {
        return device.hostsAround(reference).stream()
                .flatMap(host -> members(reference, host))
                .distinct()
                .toList();
    }

    Stream<Found> members(Node reference, OldObject host) {
        return switch (reference.kind()) {
            case DOLLAR_NAME ->
                host.outwards()
                        .flatMap(scope -> member(scope, reference.name()))
                        .limit(1);
            case SELECTION ->
                reference.has(".")
                        ? targets(reference.child(0), host).stream()
                                .flatMap(base -> member(base.object(), reference.name()))
                        : Stream.empty();
            default -> Stream.empty();
        };
    }

    /** The members of an anonymous bank count as the device's. */
    private static Stream<Found> member(OldObject owner, String name) {
        if (owner.declares(name) || OldLibrary.has(owner.kind, name)) {
            return Stream.of(new Found(owner, name));
        }
        return Stream.ofNullable(owner.children.get(""))
                .filter(bank -> bank.declares(name))
                .map(bank -> new Found(bank, name));
    }

    List<Target> targets(Node expression) {
        return device.hostsAround(expression).stream()
                .flatMap(host -> targets(expression, host).stream())
                .distinct()
                .toList();
    }

    List<Target> targets(Node expression, OldObject host) {
        List<Node> parts = expression.expressions();
        Stream<Target> targets = switch (expression.kind()) {
            case PARENTHESES -> targets(parts.getFirst(), host).stream();
            case CHOICE -> parts.stream().skip(1).flatMap(branch -> targets(branch, host).stream());
            case DOLLAR_NAME, SELECTION -> members(expression, host).flatMap(this::targets);
            case SUBSCRIPT ->
                Stream.concat(
                        targets(parts.getFirst(), host).stream()
                                .filter(array -> array.unindexed() > 0)
                                .map(array -> new Target(array.object(), array.unindexed() - 1, false)),
                        items(parts.getFirst(), host));
            case PLAIN_NAME ->
                Locals.declarationOf(expression).stream().flatMap(declaration -> bound(declaration, host));
            default -> Stream.empty();
        };
        return targets.toList();
    }

    private Stream<Target> targets(Found found) {
        OldObject owner = found.owner();
        OldObject child = owner.children.get(found.name());
        if (child != null) {
            return Stream.of(new Target(child, child.indices.size(), false));
        } else if (owner.declares(found.name())) {
            return follow(owner.value(found.name()), value -> targets(value, owner).stream());
        }
        Optional<OldObject> relative = switch (found.name()) {
            case "this", "bank" -> Optional.of(owner);
            case "parent" -> Optional.ofNullable(owner.parent);
            case "dev" -> Optional.of(device.root);
            case "reg" ->
                Optional.of(owner.nearest(ObjectKind.REGISTER)
                        .orElseGet(() -> new OldObject(ObjectKind.REGISTER, "reg", device.root, true)));
            default -> Optional.empty();
        };
        return relative.map(Target::of).stream();
    }

    private Stream<Target> follow(Optional<Node> value, Function<Node, Stream<Target>> step) {
        if (value.isEmpty() || !following.add(value.get())) {
            return Stream.empty();
        }
        List<Target> targets = step.apply(value.get()).toList();
        following.remove(value.get());
        return targets.stream();
    }

    private Stream<Target> bound(Node declaration, OldObject host) {
        return switch (declaration.kind()) {
            case FOREACH_STATEMENT, SELECT_STATEMENT ->
                items(declaration.expressions().getFirst(), host);
            default -> passedObjects(declaration).stream();
        };
    }

    /** The objects in a list. */
    private Stream<Target> items(Node list, OldObject host) {
        List<Node> parts = list.expressions();
        return switch (list.kind()) {
            case LIST -> parts.stream().flatMap(item -> targets(item, host).stream());
            case PARENTHESES, CHOICE -> parts.stream().flatMap(part -> items(part, host));
            case EACH_IN ->
                targets(parts.getFirst(), host).stream().flatMap(base -> instances(base.object(), list.name()));
            default ->
                members(list, host)
                        .flatMap(found -> sequenceType(found)
                                .map(type -> instances(found.owner(), type))
                                .orElseGet(() -> follow(
                                        found.owner().value(found.name()), value -> items(value, found.owner()))));
        };
    }

    static Optional<String> sequenceType(Found found) {
        return Optional.ofNullable(SEQUENCES.get(found.name())).filter(type -> found.isLibrary(found.name()));
    }

    /** A loop over fields has at least the implicit one. */
    private static Stream<Target> instances(OldObject within, String template) {
        Stream<OldObject> implicit = template.equals("field")
                ? Stream.of(new OldObject(ObjectKind.FIELD, within.name, within, false))
                : Stream.empty();
        return Stream.concat(within.descendants().filter(object -> OldDevice.isInstance(object, template)), implicit)
                .map(object -> new Target(object, 0, true));
    }

    /** The objects that an input without a type stands for, if its method needs more of them than their value. */
    List<Target> passedObjects(Node input) {
        if (!input.isUntyped() || input.enclosing(Kind.INPUTS).isEmpty()) {
            return List.of();
        } else if (passedObjects.putIfAbsent(input, List.of()) == null) {
            Node method = input.enclosing(Kind.METHOD).orElseThrow();
            int position = Nodes.inputs(method).indexOf(input);
            boolean asObject =
                    Locals.usesOf(input).anyMatch(use -> use.parent().is(Kind.SELECTION) || Nodes.isStoredIn(use));
            boolean own =
                    device.hostsAround(method).stream().noneMatch(host -> OldLibrary.has(host.kind, method.name()));
            if (asObject && own) {
                passedObjects.put(
                        input,
                        invocationsOf(method)
                                .flatMap(call ->
                                        call.arguments().stream().skip(position).limit(1))
                                .flatMap(argument -> targets(argument).stream())
                                .toList());
            }
        }
        return passedObjects.getOrDefault(input, List.of());
    }

    /** Whether an argument goes to an input that needs the object itself. */
    boolean isPassedAsObject(Node argument) {
        return Invocation.of(argument.parent()).stream()
                .anyMatch(call -> callees(call).stream()
                        .flatMap(found -> found.owner().methods(found.name()).stream())
                        .flatMap(method -> Nodes.inputs(method).stream()
                                .skip(Math.max(0, call.arguments().indexOf(argument)))
                                .limit(1))
                        .anyMatch(input -> !passedObjects(input).isEmpty()));
    }

    /** The constant, C declaration or log group that a name without a {@code $} means. */
    Optional<Node> global(Node plainName) {
        return Locals.declarationOf(plainName).isPresent()
                ? Optional.empty()
                : Optional.ofNullable(device.globals.get(plainName.name()));
    }
}
