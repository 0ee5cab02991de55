package dev.dmlw.compiler.port;

import dev.dmlw.compiler.port.Resolver.Target;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.List;
import java.util.Optional;

/** In 1.2 an object stood for its value. Names the member that holds it. */
final class Values {
    private final Work work;

    Values(Work work) {
        this.work = work;
    }

    void port(Node reference) {
        if (!isValue(reference)) {
            return;
        }
        List<Target> targets = work.resolver.targets(reference);
        if (targets.isEmpty() && isUnknown(reference)) {
            work.text.flag(reference, Caution.UNKNOWN);
        } else if (!targets.isEmpty() && targets.getFirst().unindexed() == 0) {
            work.text.append(reference, member(targets.getFirst()));
            boolean mixed = work.device.hostsAround(reference).stream()
                    .anyMatch(host -> work.resolver.targets(reference, host).isEmpty()
                            && work.resolver.members(reference, host).findAny().isPresent());
            if (mixed) {
                work.text.flag(reference, Caution.MIXED);
            }
            keepSign(reference, targets);
        }
    }

    private static String member(Target target) {
        return switch (target.object().kind) {
            case REGISTER, FIELD -> target.dynamic() ? ".get_val()" : ".val";
            case ATTRIBUTE, INTERFACE -> ".val";
            case CONNECT, DEVICE -> ".obj";
            case SUBDEVICE, GROUP, BANK, PORT, IMPLEMENT, EVENT -> "";
        };
    }

    private void keepSign(Node reference, List<Target> targets) {
        Node user = Nodes.parenthesized(reference).parent();
        boolean place = Nodes.isStoredIn(reference)
                || user.is(Kind.SUBSCRIPT)
                || Nodes.isPrefix(user, "&")
                || user.is(Kind.TYPEOF_TYPE);
        if (!place && targets.getFirst().object().holdsBits()) {
            commonWidth(targets)
                    .filter(Widths.Width::signed)
                    .ifPresent(type -> work.text.wrap(reference, "cast(", ", " + type.name() + ")"));
        }
        if (Nodes.isPrefix(user, "sizeof") || Nodes.isPrefix(user, "&")) {
            if (targets.stream()
                    .anyMatch(target -> work.widths
                            .of(target.object())
                            .filter(type -> type.bits() < Widths.ALL && type.bits() > 1)
                            .isPresent())) {
                work.text.flag(user, Caution.CHANGED);
            }
        }
    }

    Optional<Widths.Width> commonWidth(List<Target> targets) {
        List<Optional<Widths.Width>> widths = targets.stream()
                .map(target -> work.widths.of(target.object()))
                .distinct()
                .toList();
        return widths.size() == 1 ? widths.getFirst() : Optional.empty();
    }

    /** Whether it is an object's integer value, or an input or output that had the type of one. */
    boolean isIntegerObject(Node expression) {
        List<Target> targets = work.resolver.targets(expression);
        if (work.device.hostsAround(expression).stream()
                .anyMatch(host -> Widths.widened(expression, host).isPresent())) {
            return true;
        }
        return !targets.isEmpty()
                && targets.stream()
                        .map(Target::object)
                        .allMatch(object -> object.holdsBits()
                                || Attributes.storedType(object)
                                        .filter(type -> type.contains("int"))
                                        .isPresent());
    }

    private boolean isValue(Node expression) {
        Node user = expression.parent();
        return switch (user.kind()) {
            case PARENTHESES -> isValue(user);
            case CHOICE -> expression.equals(user.child(0)) || isValue(user);
            case SELECTION -> user.has("->") || isMemberOfValue(user);
            case PREFIX -> !user.has("defined") && !user.has("#");
            case CALL -> !expression.equals(user.child(0)) && !work.resolver.isPassedAsObject(expression);
            case SELECT_STATEMENT, AFTER_STATEMENT ->
                expression.equals(user.expressions().get(user.has("after") ? 0 : 1));
            case LIST, PARAMETER, FOREACH_STATEMENT, EACH_IN, CALL_STATEMENT -> false;
            default -> true;
        };
    }

    private boolean isMemberOfValue(Node selection) {
        return isValue(selection)
                && work.resolver.members(selection).isEmpty()
                && work.resolver.targets(selection.child(0)).stream()
                        .anyMatch(base -> Attributes.storedType(base.object()).isPresent());
    }

    /** Only code that was ported without all that it uses can name what is not known. */
    private boolean isUnknown(Node reference) {
        boolean partial = !work.originals.isComplete()
                || work.device.hostsAround(reference).stream().allMatch(host -> host.supposed);
        return partial && !Nodes.isPrefix(reference.parent(), "defined") && isUnresolved(reference);
    }

    private boolean isUnresolved(Node reference) {
        return work.resolver.members(reference).isEmpty()
                && switch (reference.kind()) {
                    case DOLLAR_NAME -> true;
                    case SELECTION ->
                        reference.has(".")
                                && (isUnresolved(reference.child(0))
                                        || !work.resolver
                                                .targets(reference.child(0))
                                                .isEmpty());
                    default -> false;
                };
    }
}
