package dev.dmlw.compiler.port;

import dev.dmlw.compiler.port.Widths.Width;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Flags arithmetic that wrapped at 32 bits in DML 1.2, where the bits that 1.4 keeps above those can be seen. */
final class Promotions {
    private static final int WORD = 32;
    /** The low bits of these depend on the low bits of their operands alone. */
    private static final Set<String> MODULAR = OldLibrary.words("+ - * << | ^ & ~");

    private static final Set<String> COMPARISONS = OldLibrary.words("== != < > <= >=");

    private final Work work;

    Promotions(Work work) {
        this.work = work;
    }

    void check(Node operation) {
        if (work.device.hostsAround(operation).stream()
                .anyMatch(host ->
                        (wraps(operation, host) && isSeen(operation, host)) || comparesMixedSigns(operation, host))) {
            work.text.flag(operation, Caution.PROMOTION);
        }
    }

    /** Overflow of a signed sum or product was undefined, so only unsigned ones and shifts can have been meant. */
    private boolean wraps(Node operation, OldObject host) {
        String operator = Nodes.operator(operation);
        Optional<Width> type = work.widths.of(operation, host).filter(width -> width.bits() == WORD);
        boolean grows = MODULAR.contains(operator) && !"|^&".contains(operator);
        if (type.isEmpty() || !grows || work.constants.isConstant(operation, host)) {
            return false;
        }
        int needed = work.widths.needed(operation, host);
        return type.get().signed() ? operator.equals("<<") && needed >= WORD : needed > WORD;
    }

    private boolean isSeen(Node value, OldObject host) {
        Node user = value.parent();
        return switch (user.kind()) {
            case PARENTHESES -> isSeen(user, host);
            case BINARY, PREFIX ->
                !isMasked(value, host)
                        && (!MODULAR.contains(Nodes.operator(user)) || (!wraps(user, host) && isSeen(user, host)));
            case CAST -> !isWord(work.widths.of(user, host));
            case ASSIGNMENT ->
                !isWord(work.widths.of(user.child(0), host)) && !(user.has("&=") && isMasked(value, host));
            case CALL ->
                Invocation.of(user)
                        .filter(call -> takesWord(call, call.arguments().indexOf(value)))
                        .isEmpty();
            case VARIABLE -> !isWord(Widths.declared(user.child(1)));
            default -> true;
        };
    }

    private boolean takesWord(Invocation call, int position) {
        return work.resolver.callees(call).stream()
                .anyMatch(callee -> (callee.isLibrary("write") || callee.isLibrary("set"))
                        ? isWord(work.widths.of(callee.owner()))
                        : callee.owner().methods(callee.name()).stream()
                                .flatMap(method -> Nodes.inputs(method).stream()
                                        .skip(Math.max(0, position))
                                        .limit(1))
                                .anyMatch(input -> isWord(Widths.declared(input))));
    }

    private boolean isMasked(Node value, OldObject host) {
        Node user = value.parent();
        return Nodes.operator(user).startsWith("&")
                && !user.has("&&")
                && user.expressions().stream()
                        .anyMatch(other -> !other.equals(value) && work.widths.needed(other, host) <= WORD);
    }

    private static boolean isWord(Optional<Width> type) {
        return type.filter(width -> width.bits() <= WORD).isPresent();
    }

    /** C converted a negative int to unsigned before comparing; 1.4 compares the values. */
    private boolean comparesMixedSigns(Node operation, OldObject host) {
        if (!operation.is(Kind.BINARY) || !COMPARISONS.contains(Nodes.operator(operation))) {
            return false;
        }
        List<Node> sides = operation.expressions();
        return sides.stream().anyMatch(side -> work.widths.of(side, host).equals(Optional.of(new Width(WORD, false))))
                && sides.stream()
                        .anyMatch(side -> Nodes.isPrefix(Nodes.unparenthesized(side), "-")
                                || Nodes.isPrefix(Nodes.unparenthesized(side), "~"))
                && sides.stream().anyMatch(side -> work.widths.of(side, host).equals(Optional.of(Width.INT)));
    }
}
