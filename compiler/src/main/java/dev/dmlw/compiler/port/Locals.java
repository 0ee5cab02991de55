package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.Optional;
import java.util.stream.Stream;

/** The names that a method declares: its inputs, outputs, variables and loop items. */
final class Locals {
    private Locals() {}

    static Optional<Node> declarationOf(Node plainName) {
        return visible(plainName.name(), plainName);
    }

    /** The declaration that a name has at some place, or the {@code foreach} or {@code select} that binds it. */
    static Optional<Node> visible(String name, Node place) {
        Node inner = place;
        for (Node outer :
                place.ancestors().takeWhile(node -> !Nodes.isHolder(node)).toList()) {
            Optional<Node> found = declaredBefore(inner, outer)
                    .filter(declaration -> Nodes.declared(declaration).equals(name))
                    .reduce((earlier, later) -> later);
            if (found.isPresent()) {
                return found;
            }
            inner = outer;
        }
        return Optional.empty();
    }

    private static Stream<Node> declaredBefore(Node inner, Node outer) {
        return switch (outer.kind()) {
            case BLOCK, FOR_STATEMENT ->
                outer.children().stream()
                        .takeWhile(child -> !child.equals(inner))
                        .map(child -> child.is(Kind.VARIABLE_STATEMENT) ? child.child(0) : child)
                        .filter(child -> child.is(Kind.VARIABLE))
                        .map(variable -> variable.child(1));
            case FOREACH_STATEMENT, SELECT_STATEMENT ->
                inner.equals(outer.expressions().getFirst()) ? Stream.empty() : Stream.of(outer);
            case METHOD -> Stream.concat(Nodes.inputs(outer).stream(), Nodes.outputs(outer).stream());
            default -> Stream.empty();
        };
    }

    static Stream<Node> usesOf(Node declaration) {
        String name = Nodes.declared(declaration);
        return declaration.enclosing(Kind.METHOD).stream()
                .flatMap(method -> method.all(Kind.PLAIN_NAME))
                .filter(use -> use.name().equals(name)
                        && declarationOf(use).filter(declaration::equals).isPresent());
    }

    /** Whether a variable hides an output, or an input with which 1.4 would have it share a scope. */
    static boolean hidesSignature(Node declaration) {
        if (!declaration.parent().is(Kind.VARIABLE)) {
            return false;
        }
        Node method = declaration.enclosing(Kind.METHOD).orElseThrow();
        boolean outermost = declaration.parent().parent().parent().parent().equals(method);
        return Stream.concat(Nodes.outputs(method).stream(), outermost ? Nodes.inputs(method).stream() : Stream.empty())
                .anyMatch(other -> Nodes.declared(other).equals(Nodes.declared(declaration)));
    }
}
