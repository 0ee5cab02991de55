package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A call of a method or function, in any of its spellings.
 *
 * @param expression the callee with its arguments, where it has parentheses
 */
record Invocation(Node expression, Node callee, List<Node> arguments) {
    static Optional<Invocation> of(Node node) {
        if (node.is(Kind.CALL)) {
            List<Node> parts = node.expressions();
            return Optional.of(new Invocation(node, parts.getFirst(), parts.subList(1, parts.size())));
        }
        boolean bare = node.kind().isExpression()
                && (node.parent().is(Kind.CALL_STATEMENT) || node.parent().is(Kind.AFTER_STATEMENT))
                && node.equals(node.parent().expressions().getLast());
        return bare ? Optional.of(new Invocation(node, node, List.of())) : Optional.empty();
    }

    static Stream<Invocation> within(Node node) {
        return node.bottomUp().stream().flatMap(inner -> of(inner).stream());
    }

    boolean isDefault() {
        return Nodes.isWord(callee, "default");
    }

    /** The name of the method, also where it is called as {@code default}. */
    String name() {
        return isDefault() ? callee.enclosing(Kind.METHOD).map(Node::name).orElse("") : callee.name();
    }

    boolean isDelayed() {
        return expression.parent().is(Kind.AFTER_STATEMENT);
    }

    /** What receives the outputs. */
    List<Node> results() {
        return expression.parent().child(Kind.RESULTS).map(Node::expressions).orElse(List.of());
    }
}
