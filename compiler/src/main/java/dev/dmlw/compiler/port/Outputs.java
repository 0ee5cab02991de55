package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Turns the named outputs of one method into local variables that it returns. */
final class Outputs {
    private final Work work;
    private final Rewriter text;
    private final Node method;
    private final List<Node> outputs;
    private final List<String> variables = new ArrayList<>();

    /** Leaves only the types in the method's head. */
    Outputs(Work work, Node method, Optional<Signatures.Prescribed> prescribed) {
        this.work = work;
        this.text = work.text;
        this.method = method;
        this.outputs = Nodes.outputs(method);
        for (int i = 0; i < outputs.size(); i++) {
            Node output = outputs.get(i);
            if (prescribed.isPresent()
                    || (output.isUntyped() && method.child(Kind.BLOCK).isPresent())) {
                String type = typeAt(i, prescribed);
                variables.add(MethodPort.declare(type, Names.ofLocal(output)));
                text.replace(output, type);
            } else if (!output.isUntyped()) {
                output.declaredName().ifPresent(name -> text.respell(name, Names.ofLocal(output)));
                variables.add(text.text(output));
                output.declaredName().ifPresent(text::remove);
            }
        }
        if (outputs.isEmpty()) {
            method.child(Kind.OUTPUTS).ifPresent(text::remove);
        }
    }

    /** An output without a type had that of the variable which received it. */
    private String typeAt(int position, Optional<Signatures.Prescribed> prescribed) {
        Set<Node> family = work.signatures.family(method);
        return MethodPort.typeAt(position, prescribed.map(Signatures.Prescribed::outputs), family, Nodes::outputs)
                .orElseGet(() -> {
                    List<Optional<String>> types = family.stream()
                            .flatMap(work.resolver::invocationsOf)
                            .filter(call -> !call.isDefault())
                            .flatMap(call ->
                                    call.results().stream().skip(position).limit(1))
                            .map(result -> result.is(Kind.PLAIN_NAME)
                                    ? Locals.declarationOf(result).flatMap(MethodPort::typeOf)
                                    : Optional.<String>empty())
                            .distinct()
                            .toList();
                    Optional<String> received = types.size() == 1 ? types.getFirst() : Optional.empty();
                    if (received.isEmpty()) {
                        text.flag(method, Caution.OUTPUT_TYPE, Nodes.declared(outputs.get(position)));
                    }
                    return received.orElse("uint64");
                });
    }

    /** {@code guard} wraps the statements, inside the variables and the last return. */
    void portBody(Node body, Optional<Runnable> guard) {
        List<Node> returns =
                body.all(Kind.JUMP_STATEMENT).filter(jump -> jump.has("return")).toList();
        Optional<Node> last = body.statements().reversed().stream().findFirst();
        Optional<Node> soleStore = last.filter(statement -> outputs.size() == 1
                && isPlainStore(statement)
                && sets(statement, outputs.getFirst())
                && Locals.usesOf(outputs.getFirst()).count() == 1);
        if (outputs.isEmpty()) {
            guard.ifPresent(Runnable::run);
        } else if (soleStore.isPresent() && returns.isEmpty() && guard.isEmpty()) {
            returnAtOnce(soleStore.get());
        } else {
            String names = outputs.stream().map(Names::ofLocal).collect(Collectors.joining(", "));
            String values = outputs.size() == 1 ? names : "(" + names + ")";
            variables.forEach(variable -> work.braces.addFirst(body, "local " + variable + ";"));
            returns.forEach(jump -> text.append(jump.child(0), " " + values));
            guard.ifPresent(Runnable::run);
            if (guard.isPresent()
                    || last.filter(statement -> statement.is(Kind.JUMP_STATEMENT))
                            .isEmpty()) {
                work.braces.addLast(body, "return " + values + ";");
            }
        }
    }

    private static boolean isPlainStore(Node statement) {
        return statement.is(Kind.EXPRESSION_STATEMENT)
                ? !statement.child(0).children().getLast().is(Kind.ASSIGNMENT)
                : statement
                        .child(Kind.RESULTS)
                        .filter(results -> results.expressions().size() == 1)
                        .isPresent();
    }

    private void returnAtOnce(Node statement) {
        Node first = statement.child(0);
        if (statement.is(Kind.CALL_STATEMENT)) {
            text.respell(first, "return");
        } else {
            text.replace(first.child(0), "return");
            text.remove(first.child(1));
            text.setGapBefore(first.child(2), " ");
        }
    }

    /** Whether the method plainly sets each output before it ends. */
    static boolean areAlwaysSet(Node method) {
        return method.child(Kind.BLOCK).stream()
                .allMatch(body -> Nodes.outputs(method).stream().allMatch(output -> sets(body, output)));
    }

    private static boolean sets(Node statement, Node output) {
        List<Node> inner = statement.statements();
        Predicate<Node> isOutput = target -> target.is(Kind.PLAIN_NAME)
                && Locals.declarationOf(target).filter(output::equals).isPresent();
        return switch (statement.kind()) {
            case EXPRESSION_STATEMENT ->
                statement.child(0).has("=") && isOutput.test(statement.child(0).child(0));
            case CALL_STATEMENT ->
                statement.child(Kind.RESULTS).stream()
                        .flatMap(results -> results.expressions().stream())
                        .anyMatch(isOutput);
            case IF_STATEMENT, TRY_STATEMENT, SELECT_STATEMENT ->
                inner.size() == 2 && inner.stream().allMatch(branch -> sets(branch, output));
            case JUMP_STATEMENT -> statement.has("throw");
            case BLOCK ->
                inner.stream()
                        .filter(next -> sets(next, output)
                                || next.all(Kind.JUMP_STATEMENT).anyMatch(jump -> jump.has("return")))
                        .findFirst()
                        .filter(first -> sets(first, output))
                        .isPresent();
            default -> false;
        };
    }
}
