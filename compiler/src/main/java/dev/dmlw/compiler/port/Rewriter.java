package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Changes to the tokens of some files. What lies between tokens is kept, so no change can lose a comment. Wrapping a
 * node after its parts have been changed puts the new text outside theirs.
 */
final class Rewriter {
    private static final int LONGEST_QUOTE = 50;

    /** What happens to one token. */
    static final class Slot {
        String before = "";

        @Nullable
        String text;

        String after = "";
        /** Goes at the end of the token's line, behind any comment. */
        String afterLine = "";
        /** Takes the place of the gap before the token, unless that has a comment. */
        @Nullable
        String gap;
        /** The indentation of a line that the token must start. */
        @Nullable
        String ownLine;

        String extraIndent = "";
        boolean removed;
        final Set<Note> notes = new LinkedHashSet<>();
    }

    private final Map<Node, Slot> slots = new HashMap<>();

    private Slot slot(Node token) {
        return slots.computeIfAbsent(token, unused -> new Slot());
    }

    void prepend(Node node, String text) {
        Slot first = slot(node.firstToken());
        first.before = text + first.before;
    }

    void append(Node node, String text) {
        slot(node.lastToken()).after += text;
    }

    void wrap(Node node, String before, String after) {
        prepend(node, before);
        append(node, after);
    }

    /** Respells one token, and keeps what has been put around it. */
    void respell(Node token, String text) {
        slot(token).text = text;
    }

    /** Takes the place of a node, and of all changes to it so far. */
    void replace(Node node, String text) {
        for (Node token : node.tokens()) {
            Slot slot = blank(token);
            if (!token.equals(node.firstToken())) {
                slot.gap = "";
            }
        }
        slot(node.firstToken()).text = text;
    }

    /** With the space on one side of it, and with its lines if nothing else is left on them. */
    void remove(Node node) {
        node.tokens().forEach(token -> blank(token).removed = true);
    }

    boolean isRemoved(Node node) {
        return slot(node.firstToken()).removed && slot(node.lastToken()).removed;
    }

    private Slot blank(Node token) {
        Slot slot = slot(token);
        slot.before = "";
        slot.text = "";
        slot.after = "";
        return slot;
    }

    /** Removes the other items of a list, and their commas. */
    void keepOnly(List<Node> items, IntPredicate kept) {
        boolean anyBefore = false;
        for (int i = 0; i < items.size(); i++) {
            Node item = items.get(i);
            if (i > 0 && !(anyBefore && kept.test(i))) {
                remove(item.parent().child(item.parent().children().indexOf(item) - 1));
            }
            if (kept.test(i)) {
                anyBefore = true;
            } else {
                remove(item);
            }
        }
    }

    /** Whether there is a comment between the node's tokens, or will be one. */
    boolean hasCommentIn(Node node) {
        List<Node> tokens = node.tokens();
        String source = node.span().file().text();
        return IntStream.range(1, tokens.size())
                .anyMatch(i -> !slot(tokens.get(i)).notes.isEmpty()
                        || !source.substring(
                                        tokens.get(i - 1).span().end(),
                                        tokens.get(i).span().start())
                                .isBlank());
    }

    void setGapBefore(Node node, String gap) {
        slot(node.firstToken()).gap = gap;
    }

    void startLine(Node node, String indentation) {
        slot(node.firstToken()).ownLine = indentation;
    }

    /** Adds lines after the one on which the node ends. Each starts with its line break. */
    void addLinesAfter(Node node, String lines) {
        slot(node.lastToken()).afterLine += lines;
    }

    void indent(Node node, String more) {
        node.tokens().forEach(token -> slot(token).extraIndent += more);
    }

    /** The node as it is now, on one line and without comments, for use in another place. */
    String text(Node node) {
        StringBuilder out = new StringBuilder();
        int end = node.span().start();
        for (Node token : node.tokens()) {
            Slot slot = slot(token);
            if (token.span().start() > end && !slot.removed && !"".equals(slot.gap)) {
                out.append(' ');
            }
            out.append(slot.before)
                    .append(slot.text == null ? token.text() : slot.text)
                    .append(slot.after);
            end = token.span().end();
        }
        return out.toString();
    }

    void flag(Node node, Caution caution, String subject) {
        String line = subject.replaceAll("[\\s\\p{Cntrl}]+", " ");
        String shown = line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
        slot(node.firstToken())
                .notes
                .add(new Note(caution, caution.about(shown), node.firstToken().span(), 0));
    }

    void flag(Node node, Caution caution) {
        flag(node, caution, node.text());
    }

    Rendering render(Node file) {
        return new Rendering(file, token -> slots.getOrDefault(token, new Slot()));
    }
}
