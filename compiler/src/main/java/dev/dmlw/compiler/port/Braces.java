package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import java.util.List;

/** Adds lines, written with four spaces to a step, inside a block or a body, indented as its own are. */
record Braces(Rewriter text) {
    void addFirst(Node braces, String lines) {
        add(braces, braces.child(0), lines);
    }

    void addLast(Node braces, String lines) {
        add(braces, braces.child(braces.children().size() - 2), lines);
    }

    /** Adds a statement that runs right after another. */
    void addAfter(Node statement, String line) {
        if (statement.parent().is(Node.Kind.BLOCK) && !Nodes.isOneLine(statement.parent())) {
            text.addLinesAfter(statement, "\n" + Nodes.indentationOf(statement) + line);
        } else {
            text.wrap(statement, "{ ", " " + line + " }");
        }
    }

    private void add(Node braces, Node after, String lines) {
        String outer = Nodes.indentationOutside(braces);
        String step = Nodes.stepInside(braces);
        if (Nodes.isOneLine(braces)) {
            inside(braces).forEach(item -> text.startLine(item, outer + step));
        }
        text.startLine(braces.lastToken(), outer);
        text.addLinesAfter(after, Nodes.lines(lines, outer + step, step));
    }

    static List<Node> inside(Node braces) {
        return braces.children().subList(1, braces.children().size() - 1);
    }
}
