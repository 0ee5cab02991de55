package dev.dmlw.editor.document;

import dev.dmlw.compiler.source.Edit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** What can be undone and redone in one document. A run of typing is one step, up to the end of a word. */
final class History {
    /** An edit that was made, and the text that it took away. */
    record Done(Edit edit, String removed) {
        Edit inverse() {
            return new Edit(edit.start(), edit.start() + edit.text().length(), removed);
        }
    }

    /** {@code group} is one list for all the documents that changed together, and empty for a step alone. */
    record Step(List<Done> edits, List<Document> group) {}

    private final Deque<Step> past = new ArrayDeque<>();
    private final Deque<Step> future = new ArrayDeque<>();
    private boolean typing;

    void typed(Done done) {
        if (typing && continues(past.element().edits().getLast(), done)) {
            past.element().edits().add(done);
        } else {
            made(new Step(new ArrayList<>(List.of(done)), List.of()));
        }
        typing = done.edit().text().length() <= 1;
    }

    private static boolean continues(Done last, Done next) {
        Edit edit = next.edit();
        if (edit.text().isEmpty()) {
            return last.edit().text().isEmpty()
                    && next.removed().length() == 1
                    && (edit.end() == last.edit().start()
                            || edit.start() == last.edit().start());
        }
        boolean endsWord = edit.text().isBlank() && !last.edit().text().isBlank();
        return edit.text().length() == 1
                && next.removed().isEmpty()
                && !last.edit().text().isEmpty()
                && edit.start() == last.inverse().end()
                && !endsWord;
    }

    void made(Step step) {
        past.push(step);
        future.clear();
        typing = false;
    }

    /** The steps to undo, or else to redo, with the next on top. */
    Deque<Step> steps(boolean undoing) {
        typing = false;
        return undoing ? past : future;
    }
}
