package dev.dmlw.editor.find;

import dev.dmlw.compiler.source.Edit;
import dev.dmlw.compiler.source.Search;
import dev.dmlw.editor.document.MovingRuns;
import dev.dmlw.editor.document.Query;
import dev.dmlw.editor.document.StyleRun;
import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import dev.dmlw.editor.work.LatestTask;
import dev.dmlw.editor.work.Threads;
import dev.dmlw.icons.Icon;
import dev.dmlw.icons.Widgets;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.IndexRange;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import javafx.util.Subscription;

/** Finds and replaces in one editor. All matches are marked, and the current one is selected. */
public final class FindBar extends VBox implements EditorPart {
    private record Found(List<Edit> matches, String failure) {}

    private final CodeEditor editor;
    private final LatestTask task;
    private final QueryFields fields = new QueryFields("find");
    private final Label count = Widgets.label("", "muted", "find-count");
    private final BooleanProperty open = new SimpleBooleanProperty();
    private final BooleanProperty replacing = new SimpleBooleanProperty();
    private final MovingRuns marks = new MovingRuns();

    public FindBar(CodeEditor editor, Threads threads) {
        this.editor = editor;
        this.task = new LatestTask(threads);
        getStyleClass().addAll("control-bar", "find-bar");
        getChildren()
                .addAll(
                        Widgets.row(
                                "find-row",
                                fields.find,
                                fields.options(),
                                Widgets.iconButton(
                                        "find-previous", Icon.UP, "Previous match (Shift+Enter)", () -> step(-1)),
                                Widgets.iconButton("find-next", Icon.DOWN, "Next match (Enter)", () -> step(1)),
                                count,
                                Widgets.spacer(),
                                Widgets.iconButton("find-close", Icon.REMOVE, "Close (Escape)", this::close)),
                        Widgets.shownWhile(
                                replacing,
                                Widgets.row(
                                        "find-row",
                                        fields.replacement,
                                        Widgets.button(
                                                "replace-one",
                                                "Replace",
                                                "Replace this match and go to the next (Enter)",
                                                this::replaceOne),
                                        Widgets.button(
                                                "replace-all",
                                                "Replace All",
                                                "Replace every match, as one step to undo",
                                                () -> search(editor.document()::applyAll)))));
        Widgets.shownWhile(open, this);
        fields.onChange(() -> search(matches -> select(matches, firstFromSelection(matches))));
        fields.find.setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ENTER) {
                step(key.isShiftDown() ? -1 : 1);
            }
        });
        fields.replacement.setOnAction(unused -> replaceOne());
        addEventFilter(KeyEvent.KEY_PRESSED, this::closeOnEscape);
    }

    @Override
    public Subscription attach(CodeEditor same) {
        return Subscription.combine(
                editor.painter().add(marks),
                editor.onKey(this::closeOnEscape),
                editor.document().onEdit(edit -> {
                    marks.follow(edit);
                    if (open.get()) {
                        task.startAfterPause(cancelled -> true, paused -> search(matches -> {}));
                    }
                }),
                task::cancel);
    }

    public void open(boolean withReplacement) {
        open.set(true);
        replacing.set(withReplacement && editor.area().isEditable());
        fields.begin(editor.area().getSelectedText());
        search(matches -> {});
    }

    private boolean closeOnEscape(KeyEvent key) {
        boolean closes = key.getCode() == KeyCode.ESCAPE && open.get();
        if (closes) {
            close();
        }
        return closes;
    }

    private void close() {
        task.cancel();
        open.set(false);
        marks.set(List.of());
        editor.requestFocus();
    }

    /** Goes to the next match or the one before, around the ends of the text. */
    public void step(int direction) {
        search(matches -> {
            int next = firstFromSelection(matches);
            select(matches, direction < 0 ? next - 1 : isSelected(matches, next) ? next + 1 : next);
        });
    }

    private void replaceOne() {
        search(matches -> {
            int current = firstFromSelection(matches);
            if (isSelected(matches, current)) {
                editor.document().applyAll(List.of(matches.get(current)));
                editor.area()
                        .moveTo(matches.get(current).end()
                                + matches.get(current).growth());
            }
            search(left -> select(left, firstFromSelection(left)));
        });
    }

    private int firstFromSelection(List<Edit> matches) {
        return Search.countWhile(
                matches, match -> match.start() < editor.area().getSelection().getStart());
    }

    private boolean isSelected(List<Edit> matches, int index) {
        return index < matches.size()
                && editor.area()
                        .getSelection()
                        .equals(new IndexRange(
                                matches.get(index).start(), matches.get(index).end()));
    }

    private void select(List<Edit> matches, int index) {
        if (!matches.isEmpty()) {
            int at = Math.floorMod(index, matches.size());
            editor.reveal(matches.get(at).start());
            editor.area().selectRange(matches.get(at).start(), matches.get(at).end());
            count.setText((at + 1) + " of " + matches.size());
        }
    }

    private void search(Consumer<List<Edit>> then) {
        Query query = fields.query();
        String text = editor.document().text();
        String replacement = fields.replacement.getText();
        task.start(cancelled -> find(query, text, replacement, cancelled), found -> {
            int size = found.matches().size();
            count.setText(
                    !found.failure().isEmpty() || query.text().isEmpty()
                            ? found.failure()
                            : size == 0 ? "No match" : size + " found");
            marks.set(
                    open.get()
                            ? found.matches().stream()
                                    .map(it -> new StyleRun(it.start(), it.end(), "found"))
                                    .toList()
                            : List.of());
            then.accept(found.matches());
        });
    }

    private static Found find(Query query, String text, String replacement, BooleanSupplier cancelled) {
        try {
            return new Found(query.matches(text, replacement, cancelled), "");
        } catch (Query.Unusable e) {
            return new Found(List.of(), String.valueOf(e.getMessage()));
        }
    }
}
