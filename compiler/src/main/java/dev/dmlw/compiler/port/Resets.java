package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** In 1.2 every device had both resets and started with a hard one. In 1.4 they take templates. */
final class Resets {
    private static final String HARD = "hard_reset";
    private static final String SOFT = "soft_reset";
    private static final String SOFT_VALUE = "soft_reset_value";

    private final Work work;

    Resets(Work work) {
        this.work = work;
    }

    void port() {
        boolean atCreation = defines(HARD) || defines("after_hard_reset") || initStoresInRegisters();
        boolean hard = templates(HARD) || atCreation;
        boolean soft = templates(SOFT)
                || defines("after_soft_reset")
                || work.parameters(SOFT_VALUE, OldObject::holdsBits).findAny().isPresent();
        softValues();
        if (work.originals.hasDevice()) {
            if (hard) {
                work.additions.template(work.device.root, "hreset");
            }
            if (soft) {
                work.additions.template(work.device.root, "sreset");
            }
            if (atCreation) {
                resetAtCreation();
            }
        }
    }

    private Stream<Node> methods(String name) {
        return work.methods(name, object -> OldLibrary.has(object.kind, name));
    }

    private boolean defines(String name) {
        return methods(name).findAny().isPresent();
    }

    private boolean initStoresInRegisters() {
        return work.device.root.methods("init").stream()
                .flatMap(method -> method.bottomUp().stream())
                .filter(node -> node.kind().isExpression() && Nodes.isStoredIn(node))
                .flatMap(target -> work.resolver.targets(target).stream())
                .anyMatch(target -> target.object().holdsBits());
    }

    /** Gives the template to what defines the reset and to the banks that are told to reset. False if nothing is. */
    private boolean templates(String reset) {
        methods(reset)
                .map(Nodes::holderOf)
                .filter(holder -> !holder.is(Kind.FILE))
                .forEach(holder -> work.additions.template(holder, reset));
        List<Resolver.Found> called = work.resolver.invocations(reset).stream()
                .flatMap(call -> work.resolver.callees(call).stream())
                .filter(callee -> callee.isLibrary(reset))
                .toList();
        called.stream()
                .map(Resolver.Found::owner)
                .filter(owner -> owner.is(ObjectKind.BANK))
                .forEach(bank -> work.additions.template(bank, reset));
        return defines(reset) || !called.isEmpty();
    }

    /** The template's method is final, so an object with an {@code after_soft_reset} stores the value in {@link Hooks}. */
    private void softValues() {
        Predicate<OldObject> plain = object ->
                object.defines(SOFT_VALUE) && !object.hasMethod(SOFT) && !object.hasMethod("after_soft_reset");
        work.parameters(SOFT_VALUE, OldObject::holdsBits)
                .filter(parameter -> !work.text.isRemoved(parameter))
                .forEach(parameter -> {
                    work.additions.template(Nodes.holderOf(parameter), plain, "soft_reset_val");
                    boolean contested = work.device.hostsAround(parameter).stream()
                            .anyMatch(host -> host.hasMethod(SOFT)
                                    || host.fields().stream()
                                            .anyMatch(field -> field.defines(SOFT_VALUE)
                                                    || field.defines("hard_reset_value")
                                                    || field.hasMethod(SOFT)
                                                    || field.templates.contains("sticky")
                                                    || field.templates.contains("no_reset")));
                    if (contested) {
                        work.text.flag(parameter, Caution.SOFT_RESET);
                    }
                });
    }

    private void resetAtCreation() {
        work.device.root.methods("init").stream()
                .min(Comparator.comparing(method -> method.has("default")))
                .flatMap(method -> method.child(Kind.BLOCK))
                .ifPresentOrElse(
                        body -> {
                            body.all(Kind.JUMP_STATEMENT)
                                    .filter(jump -> jump.has("return"))
                                    .forEach(jump -> work.text.wrap(jump, "{ hard_reset(); ", " }"));
                            work.braces.addLast(body, "hard_reset();");
                        },
                        () -> work.additions.member(work.device.root, "method init() {\n    hard_reset();\n}"));
    }
}
