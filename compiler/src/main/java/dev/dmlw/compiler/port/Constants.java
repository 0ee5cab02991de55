package dev.dmlw.compiler.port;

import dev.dmlw.compiler.port.Resolver.Found;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Which expressions have a value when the device is compiled, and the value of plain integer ones. */
final class Constants {
    private final OldDevice device;
    private final Resolver resolver;
    private final Set<Node> following = new HashSet<>();

    Constants(OldDevice device, Resolver resolver) {
        this.device = device;
        this.resolver = resolver;
    }

    /** Whether it is constant in every object that it stands in. */
    boolean isConstant(Node expression) {
        return device.hostsAround(expression).stream().allMatch(host -> isConstant(expression, host));
    }

    boolean isConstant(Node expression, OldObject host) {
        boolean operands = !Nodes.isPrefix(expression, "defined")
                && expression.expressions().stream().allMatch(part -> isConstant(part, host));
        return switch (expression.kind()) {
            case LITERAL -> true;
            case PARENTHESES, BINARY, CHOICE, LIST -> operands;
            case PREFIX ->
                Nodes.isPrefix(expression, "defined") || (operands && "-+!~#".contains(Nodes.operator(expression)));
            case PLAIN_NAME -> isConstantName(expression, host);
            case SUBSCRIPT -> operands;
            case DOLLAR_NAME, SELECTION -> isConstantMember(expression, host);
            default -> false;
        };
    }

    private boolean isConstantName(Node name, OldObject host) {
        Optional<Node> local = Locals.declarationOf(name);
        if (local.isPresent()) {
            return local.get().is(Kind.FOREACH_STATEMENT)
                    && isConstant(local.get().expressions().getFirst(), host);
        }
        return Nodes.isWord(name, "true")
                || Nodes.isWord(name, "false")
                || resolver.global(name)
                        .filter(global -> global.is(Kind.CONSTANT_DECLARATION))
                        .isPresent();
    }

    /** A name that an object lacks can only stand in code that a constant condition rules out. */
    private boolean isConstantMember(Node reference, OldObject host) {
        List<Found> members = resolver.members(reference, host).toList();
        if (reference.is(Kind.SELECTION)) {
            List<Resolver.Target> bases = resolver.targets(reference.child(0), host);
            if (bases.isEmpty() || bases.stream().anyMatch(Resolver.Target::dynamic)) {
                return members.stream().anyMatch(found -> found.isLibrary("explicit"));
            }
        }
        return members.isEmpty()
                ? !host.supposed && reference.is(Kind.DOLLAR_NAME)
                : resolver.targets(reference, host).isEmpty()
                        && members.stream().allMatch(this::isConstant);
    }

    private boolean isConstant(Found found) {
        OldObject owner = found.owner();
        if (!owner.declares(found.name())) {
            return OldLibrary.isConstant(found.name())
                    && Resolver.sequenceType(found).isEmpty();
        }
        return follow(owner.value(found.name()), value -> Optional.of(isConstant(value, owner)))
                .orElse(false);
    }

    private <T> Optional<T> follow(Optional<Node> value, Function<Node, Optional<T>> step) {
        if (value.isEmpty() || !following.add(value.get())) {
            return Optional.empty();
        }
        Optional<T> result = step.apply(value.get());
        following.remove(value.get());
        return result;
    }

    boolean dependsOnIndex(Node expression, OldObject host) {
        return expression.bottomUp().stream()
                .flatMap(part -> resolver.members(part, host))
                .anyMatch(found -> found.owner().indices.contains(found.name())
                        || found.isLibrary("index")
                        || follow(
                                        found.owner().value(found.name()),
                                        value -> Optional.of(dependsOnIndex(value, found.owner())))
                                .orElse(false));
    }

    Optional<Long> parameter(OldObject owner, String name) {
        return follow(owner.value(name), value -> integer(value, owner));
    }

    Optional<Long> integer(Node expression, OldObject host) {
        List<Node> parts = expression.expressions();
        return switch (expression.kind()) {
            case LITERAL -> literal(expression.text());
            case PARENTHESES -> integer(parts.getFirst(), host);
            case PLAIN_NAME ->
                follow(
                        resolver.global(expression)
                                .flatMap(global -> global.expressions().stream().findFirst()),
                        value -> integer(value, device.root));
            case DOLLAR_NAME, SELECTION -> {
                List<Found> members = resolver.members(expression, host).toList();
                yield members.size() == 1
                        ? parameter(
                                members.getFirst().owner(), members.getFirst().name())
                        : Optional.empty();
            }
            case BINARY ->
                integer(parts.getFirst(), host)
                        .flatMap(left -> integer(parts.getLast(), host)
                                .flatMap(right -> combine(left, Nodes.operator(expression), right)));
            default -> Optional.empty();
        };
    }

    private static Optional<Long> combine(long left, String operator, long right) {
        return Optional.ofNullable(
                switch (operator) {
                    case "+" -> left + right;
                    case "-" -> left - right;
                    case "*" -> left * right;
                    case "<<" -> left << right;
                    case "|" -> left | right;
                    case "&" -> left & right;
                    default -> null;
                });
    }

    private static Optional<Long> literal(String written) {
        String digits = written.replace("_", "");
        int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0b") ? 2 : 10;
        try {
            return Optional.of(Long.parseUnsignedLong(radix == 10 ? digits : digits.substring(2), radix));
        } catch (NumberFormatException notAnInteger) {
            return Optional.empty();
        }
    }
}
