package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The shapes of DML 1.2 that several parts of the porter ask about. A holder is what has members. */
final class Nodes {
    private static final Set<Kind> HOLDERS =
            Set.of(Kind.FILE, Kind.OBJECT_DECLARATION, Kind.TEMPLATE_DECLARATION, Kind.IN_EACH);

    private Nodes() {}

    /** The innermost holder around a node. */
    static Node holderOf(Node node) {
        return node.ancestors()
                .filter(outer -> HOLDERS.contains(outer.kind()))
                .findFirst()
                .orElseThrow();
    }

    static boolean isHolder(Node node) {
        return HOLDERS.contains(node.kind());
    }

    /** What gives a declaration its rank: the template or {@code in each} around it, or else its file. */
    static Node rankOf(Node node) {
        return Stream.concat(Stream.of(node), node.ancestors())
                .filter(outer -> isHolder(outer) && !outer.is(Kind.OBJECT_DECLARATION))
                .findFirst()
                .orElseThrow();
    }

    /** Whether a field's bits are written counting from the most significant. */
    static boolean isBigEndian(OldObject field) {
        return field.value("lsb")
                .flatMap(bit -> bit.enclosing(Kind.FILE))
                .flatMap(file -> file.child(Kind.BIT_ORDER))
                .filter(line -> line.name().equals("be"))
                .isPresent();
    }

    /** What a holder's head and body declare, from both branches of any condition. */
    static List<Node> members(Node holder) {
        return holder.children().stream()
                .flatMap(child -> child.is(Kind.BODY) || child.is(Kind.CONDITIONAL) || child.is(Kind.TEMPLATE_PART)
                        ? members(child).stream()
                        : Stream.of(child.is(Kind.INSTANTIATION_LINE) ? child.child(0) : child))
                .filter(child -> !child.is(Kind.TOKEN) && !child.kind().isExpression())
                .toList();
    }

    /** The templates after an {@code is} or an {@code in each}. */
    static List<Node> templateNames(Node line) {
        return line.child(Kind.TEMPLATE_NAMES).orElseThrow().children(Kind.NAME);
    }

    static Stream<Node> instantiated(Node holder) {
        return members(holder).stream()
                .filter(member -> member.is(Kind.INSTANTIATION))
                .flatMap(line -> templateNames(line).stream());
    }

    /** Whether a method is a trait's own, which 1.4 calls shared. Those throw only if they say so. */
    static boolean isShared(Node method) {
        return holderOf(method).has("trait")
                && method.enclosing(Kind.TEMPLATE_PART).isEmpty();
    }

    static ObjectKind kindOf(Node object) {
        return ObjectKind.valueOf(object.child(0).text().toUpperCase(Locale.ROOT));
    }

    static List<Node> inputs(Node method) {
        return declarations(method, Kind.INPUTS);
    }

    static List<Node> outputs(Node method) {
        return declarations(method, Kind.OUTPUTS);
    }

    private static List<Node> declarations(Node method, Kind list) {
        return method.child(list)
                .flatMap(parentheses -> parentheses.child(Kind.DECLARATIONS))
                .map(all -> all.children(Kind.DECLARATION))
                .orElse(List.of());
    }

    static String declared(Node declaration) {
        return declaration.declaredName().map(Node::text).orElse("");
    }

    /** The operator of a prefix, binary or assignment expression, or of {@code x++}. */
    static String operator(Node expression) {
        return expression.child(expression.is(Kind.PREFIX) ? 0 : 1).text();
    }

    static boolean isPrefix(Node node, String operator) {
        return node.is(Kind.PREFIX) && node.child(0).is(operator);
    }

    static Node unparenthesized(Node expression) {
        return expression.is(Kind.PARENTHESES) ? unparenthesized(expression.child(1)) : expression;
    }

    /** The expression with the parentheses that stand around it. */
    static Node parenthesized(Node expression) {
        return expression.parent().is(Kind.PARENTHESES) ? parenthesized(expression.parent()) : expression;
    }

    static boolean isWord(Node expression, String word) {
        Node bare = unparenthesized(expression);
        return (bare.is(Kind.PLAIN_NAME) || bare.is(Kind.LITERAL))
                && bare.child(0).is(word);
    }

    /** What an assignment, increment or decrement changes. */
    static Optional<Node> storedIn(Node expression) {
        boolean stores = expression.is(Kind.ASSIGNMENT)
                || expression.is(Kind.STEP)
                || isPrefix(expression, "++")
                || isPrefix(expression, "--");
        return stores ? Optional.of(expression.expressions().getFirst()) : Optional.empty();
    }

    static boolean isStoredIn(Node expression) {
        return expression.parent().is(Kind.RESULTS)
                || storedIn(expression.parent()).filter(expression::equals).isPresent();
    }

    static boolean isWholeStatement(Node expression) {
        return expression.parent().is(Kind.EXPRESSION_STATEMENT)
                || expression.parent().is(Kind.ACTIONS);
    }

    /** The text between the quotes of a string literal. */
    static Optional<String> string(Node expression) {
        String text = unparenthesized(expression).text();
        return unparenthesized(expression).children().size() <= 1 && text.startsWith("\"")
                ? Optional.of(text.substring(1, text.length() - 1))
                : Optional.empty();
    }

    static String indentationOf(Node node) {
        return node.span().file().indentationAt(node.span().start());
    }

    static boolean isOneLine(Node node) {
        return node.span().line() == node.span().file().lineAt(node.span().end());
    }

    private static boolean startsLine(Node node) {
        return node.span().column() == indentationOf(node).length() + 1;
    }

    static String indentationOutside(Node braces) {
        return indentationOf(startsLine(braces.lastToken()) ? braces.lastToken() : braces);
    }

    /** How much deeper than its first line the inside of some braces is, or should be. */
    static String stepInside(Node braces) {
        String outer = indentationOutside(braces);
        String inner = braces.children().stream()
                .skip(1)
                .filter(Nodes::startsLine)
                .findFirst()
                .map(Nodes::indentationOf)
                .orElse("");
        return inner.length() > outer.length() && inner.startsWith(outer) ? inner.substring(outer.length()) : "    ";
    }

    /** Each line of a text after a line break, with four spaces of its indentation for each step. */
    static String lines(String text, String indentation, String step) {
        return text.lines()
                .map(line -> "\n"
                        + (line.isEmpty()
                                ? ""
                                : indentation
                                        + step.repeat((line.length()
                                                        - line.stripLeading().length())
                                                / 4)
                                        + line.strip()))
                .collect(Collectors.joining());
    }
}
