package dev.dmlw.compiler.port;

import dev.dmlw.compiler.port.Resolver.Target;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;

/** A register or attribute of 1.2 had the type of its size, and in 1.4 has 64 bits. Keeps stores as narrow as they were. */
final class Stores {
    /** What goes around a value to store it in a target. */
    record Cut(String before, String after) {}

    private static final Set<String> SHRINKING = OldLibrary.words("&= >>= /= %=");
    private static final Set<String> BITWISE = OldLibrary.words("= |= ^=");

    private final Work work;
    private final Rewriter text;

    Stores(Work work) {
        this.work = work;
        this.text = work.text;
    }

    void port(Node store, Node target) {
        boolean chained = store.has("=")
                && store.parent().is(Kind.ASSIGNMENT)
                && store.parent().has("=");
        if (store.is(Kind.ASSIGNMENT) && !chained && !Nodes.isWholeStatement(store)) {
            text.flag(store, Caution.ASSIGNMENT);
        }
        ToIntFunction<OldObject> needed = host -> needed(store, host);
        flagGaps(store, target);
        work.device.hostsAround(store).stream()
                .filter(host -> outgrows(store, target, host))
                .findFirst()
                .ifPresent(host -> text.flag(target, Caution.TRUNCATION));
        work.device.hostsAround(store).stream()
                .filter(host -> store.has("="))
                .findFirst()
                .ifPresent(host -> convertBit(target, store.child(2), host));
        cut(target, needed).ifPresent(cut -> {
            boolean repeatable = store.has("=")
                    || target.bottomUp().stream()
                            .noneMatch(part ->
                                    part.is(Kind.CALL) || Nodes.storedIn(part).isPresent());
            if (Nodes.isWholeStatement(store)
                    && repeatable
                    && !store.children().getLast().is(Kind.ASSIGNMENT)) {
                rewrite(store, target, cut);
            } else {
                text.flag(target, Caution.TRUNCATION);
            }
        });
    }

    /** Whether a method's own value, now a uint64, gets bits that it could not hold, and is looked at afterwards. */
    private boolean outgrows(Node store, Node target, OldObject host) {
        return work.widths.of(target, host).map(Widths.Width::bits).orElse(Byte.SIZE) < needed(store, host)
                && Widths.widened(target, host).stream()
                        .flatMap(Locals::usesOf)
                        .anyMatch(use -> !Nodes.isStoredIn(use)
                                && use.span().start() >= store.span().end());
    }

    /** A bool and an integer of one bit could be stored in each other. */
    private void convertBit(Node target, Node value, OldObject host) {
        boolean wide = Widths.widened(target, host).isPresent()
                || work.resolver.targets(target, host).stream().anyMatch(Target::dynamic);
        if (wide && work.widths.isBoolean(value, host)) {
            text.append(value, " ? 1 : 0");
        } else if (work.widths.isBoolean(target, host)
                && Widths.widened(value, host).isPresent()) {
            text.append(value, " != 0");
        }
    }

    private int needed(Node store, OldObject host) {
        String operator = Nodes.operator(store);
        return SHRINKING.contains(operator)
                ? 0
                : BITWISE.contains(operator) ? work.widths.needed(store.child(2), host) : Widths.ALL;
    }

    private void flagGaps(Node store, Node target) {
        for (OldObject host : work.device.hostsAround(store)) {
            int bits = needed(store, host);
            long possible = (BITWISE.contains(Nodes.operator(store))
                            ? work.constants.integer(store.child(2), host)
                            : Optional.<Long>empty())
                    .orElse(bits == 0 ? 0 : -1L >>> (Widths.ALL - bits));
            if (work.resolver.targets(target, host).stream()
                    .anyMatch(it -> work.widths.reachesGaps(it.object(), possible))) {
                text.flag(target, Caution.GAPS);
            }
        }
    }

    private void rewrite(Node store, Node target, Cut cut) {
        String old = text.text(target);
        String operator = Nodes.operator(store);
        if (!store.is(Kind.ASSIGNMENT)) {
            text.replace(store, cut.before() + old + " " + operator.charAt(0) + " 1" + cut.after());
            return;
        }
        Node value = store.child(2);
        text.replace(target, cut.before());
        text.setGapBefore(store.child(1), "");
        if (operator.equals("=")) {
            text.respell(store.child(1), "");
            text.setGapBefore(value, "");
        } else {
            text.respell(store.child(1), old + " " + operator.substring(0, operator.length() - 1));
            if (value.is(Kind.BINARY) || value.is(Kind.CHOICE)) {
                text.wrap(value, "(", ")");
            }
        }
        text.append(value, cut.after());
    }

    /** Empty where a plain assignment will do. {@code needed} gives the bits that the value can take in a host. */
    Optional<Cut> cut(Node target, ToIntFunction<OldObject> needed) {
        return work.device.hostsAround(target).stream()
                .flatMap(host -> work.resolver.targets(target, host).stream()
                        .filter(it -> overflows(it, needed.applyAsInt(host))))
                .findFirst()
                .map(narrow -> {
                    String value = text.text(target);
                    return narrow.object().holdsBits() && value.contains(".")
                            ? new Cut(value.substring(0, value.lastIndexOf('.')) + ".set_val(", ")")
                            : new Cut(
                                    value + " = cast(",
                                    ", "
                                            + Attributes.storedType(narrow.object())
                                                    .orElse("uint64") + ")");
                });
    }

    private boolean overflows(Target target, int needed) {
        OldObject object = target.object();
        Optional<Widths.Width> type = work.widths.of(object);
        if (target.dynamic()) {
            return object.holdsBits();
        } else if (object.is(ObjectKind.REGISTER)
                || (object.supposed && object.is(ObjectKind.FIELD) && type.isEmpty())) {
            return needed > type.map(Widths.Width::bits).orElse(Byte.SIZE);
        }
        return object.is(ObjectKind.ATTRIBUTE)
                && type.filter(it ->
                                it.bits() > 1 && it.bits() < Widths.ALL && needed > it.bits() - (it.signed() ? 1 : 0))
                        .isPresent();
    }
}
