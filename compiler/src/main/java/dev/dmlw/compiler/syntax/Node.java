package dev.dmlw.compiler.syntax;

import dev.dmlw.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a DML 1.2 file with every token of it, for tools that rewrite the text. A rule that only passes on to
 * another, or that matched nothing, has no node. Nodes compare by identity.
 */
public final class Node {
    /** The rules and labels of the grammar. Statements and expressions each form a range. */
    public enum Kind {
        TOKEN,
        NAME,
        FILE,
        BODY,
        VERSION,
        PROVISIONAL_FEATURES,
        DEVICE_NAME,
        BIT_ORDER,
        IMPORT_FILE,
        TEMPLATE_DECLARATION,
        VERBATIM,
        LOG_GROUP,
        CONSTANT_DECLARATION,
        C_DECLARATION,
        STRUCT_DECLARATION,
        OBJECT_DECLARATION,
        DIMENSION,
        SIZE,
        OFFSET,
        BIT_RANGE,
        INSTANTIATION_LINE,
        INSTANTIATION,
        TEMPLATE_NAMES,
        IN_EACH,
        TEMPLATE_PART,
        CONDITIONAL,
        ERROR_DIRECTIVE,
        PARAMETER,
        DATA,
        METHOD,
        INPUTS,
        OUTPUTS,
        DECLARATIONS,
        DECLARATION,
        DECLARATOR,
        DECLARATOR_SUFFIX,
        NAMED_TYPE,
        STRUCT_TYPE,
        BITFIELDS_TYPE,
        TYPEOF_TYPE,
        SEQUENCE_TYPE,
        HOOK_TYPE,
        TYPE_NAME,
        POINTERS,
        MESSAGE,
        TEXT,
        VARIABLE,
        RESULTS,
        ACTIONS,
        BLOCK,
        EMPTY_STATEMENT,
        VARIABLE_STATEMENT,
        CALL_STATEMENT,
        LABEL,
        EXPRESSION_STATEMENT,
        IF_STATEMENT,
        WHILE_STATEMENT,
        DO_STATEMENT,
        FOR_STATEMENT,
        FOREACH_STATEMENT,
        SELECT_STATEMENT,
        SWITCH_STATEMENT,
        TRY_STATEMENT,
        AFTER_STATEMENT,
        LOG_STATEMENT,
        OPERAND_STATEMENT,
        JUMP_STATEMENT,
        COMPLAINT_STATEMENT,
        INITIALIZER,
        ELEMENT,
        BINARY,
        CHOICE,
        ASSIGNMENT,
        PREFIX,
        SIZE_OF_TYPE,
        ALLOCATION,
        LITERAL,
        PLAIN_NAME,
        DOLLAR_NAME,
        PARENTHESES,
        LIST,
        CAST,
        EACH_IN,
        SELECTION,
        CALL,
        SUBSCRIPT,
        STEP;

        public boolean isStatement() {
            return compareTo(BLOCK) >= 0 && compareTo(INITIALIZER) < 0;
        }

        public boolean isExpression() {
            return compareTo(INITIALIZER) >= 0;
        }
    }

    private final Kind kind;
    private final Span span;
    private final List<Node> children;
    private @Nullable Node parent;

    private Node(Kind kind, Span span, List<Node> children) {
        this.kind = kind;
        this.span = span;
        this.children = List.copyOf(children);
    }

    static Node of(Kind kind, Span span, List<Node> children) {
        Node node = new Node(kind, span, children);
        children.forEach(child -> child.parent = node);
        return node;
    }

    public Kind kind() {
        return kind;
    }

    public boolean is(Kind wanted) {
        return kind == wanted;
    }

    /** Whether this is one token, spelled so. */
    public boolean is(String word) {
        return children.isEmpty()
                && span.end() - span.start() == word.length()
                && span.file().text().startsWith(word, span.start());
    }

    public Span span() {
        return span;
    }

    public String text() {
        return span.text();
    }

    /** A file has none. */
    public Node parent() {
        return Objects.requireNonNull(parent);
    }

    /** The nodes around this one, innermost first. */
    public Stream<Node> ancestors() {
        return Stream.iterate(parent, Objects::nonNull, node -> node.parent);
    }

    public Optional<Node> enclosing(Kind wanted) {
        return ancestors().filter(node -> node.is(wanted)).findFirst();
    }

    public List<Node> children() {
        return children;
    }

    public List<Node> children(Kind wanted) {
        return children.stream().filter(child -> child.is(wanted)).toList();
    }

    public Node child(int index) {
        return children.get(index);
    }

    public Optional<Node> child(Kind wanted) {
        return children.stream().filter(child -> child.is(wanted)).findFirst();
    }

    /** A keyword or punctuation mark directly in this node. */
    public Optional<Node> token(String word) {
        return children.stream()
                .filter(child -> child.is(Kind.TOKEN) && child.is(word))
                .findFirst();
    }

    public boolean has(String word) {
        return token(word).isPresent();
    }

    /** The first name directly in this node or in a typed parameter's declaration, or the empty string. */
    public String name() {
        return (is(Kind.PARAMETER) ? declaredName() : child(Kind.NAME))
                .map(Node::text)
                .orElse("");
    }

    public List<Node> expressions() {
        return children.stream().filter(child -> child.kind.isExpression()).toList();
    }

    public List<Node> statements() {
        return children.stream().filter(child -> child.kind.isStatement()).toList();
    }

    /** This node and all within it, each after its children. */
    public List<Node> bottomUp() {
        List<Node> all = new ArrayList<>();
        collect(all);
        return all;
    }

    private void collect(List<Node> all) {
        for (Node child : children) {
            child.collect(all);
        }
        all.add(this);
    }

    public Stream<Node> all(Kind wanted) {
        return bottomUp().stream().filter(node -> node.is(wanted));
    }

    public List<Node> tokens() {
        return bottomUp().stream()
                .filter(node -> node.children.isEmpty() && !node.is(Kind.FILE))
                .toList();
    }

    public Node firstToken() {
        return children.isEmpty() ? this : children.getFirst().firstToken();
    }

    public Node lastToken() {
        return children.isEmpty() ? this : children.getLast().lastToken();
    }

    /** The name that a declaration gives. An input or output without a type is its name alone. */
    public Optional<Node> declaredName() {
        Optional<Node> inner = child(Kind.DECLARATION).or(() -> child(Kind.DECLARATOR));
        if (inner.isPresent()) {
            return inner.get().declaredName();
        }
        return isUntyped() ? child(0).child(Kind.NAME) : child(Kind.NAME);
    }

    public boolean isUntyped() {
        return is(Kind.DECLARATION) && children.size() == 1 && child(0).is(Kind.NAMED_TYPE);
    }

    @Override
    public String toString() {
        return kind + " at " + span;
    }
}
