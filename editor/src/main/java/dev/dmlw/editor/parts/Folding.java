package dev.dmlw.editor.parts;

import dev.dmlw.compiler.source.Search;
import dev.dmlw.compiler.syntax.Brackets;
import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.util.Subscription;
import org.fxmisc.richtext.CodeArea;

/** Hides the lines inside braces or a comment. The first and the last line stay. */
public final class Folding implements EditorPart {
    /** What a line offers. */
    enum State {
        NONE,
        OPEN,
        FOLDED
    }

    private final CodeEditor editor;
    private final CodeArea area;
    private final ReadOnlyObjectProperty<Optional<Brackets>> brackets;
    private final IntegerProperty changes = new SimpleIntegerProperty();

    public Folding(CodeEditor editor, Highlighting highlighting) {
        this.editor = editor;
        this.area = editor.area();
        this.brackets = highlighting.brackets();
    }

    /** An edit in the first line of a fold, or in hidden lines, opens it. */
    @Override
    public Subscription attach(CodeEditor same) {
        return editor.document()
                .onEdit(edit -> Platform.runLater(() -> {
                    if (edit.text().contains("\n") || edit.end() > edit.start()) {
                        editor.unfoldAt(editor.lineAt(edit.start() + edit.text().length()));
                    }
                }));
    }

    Subscription onChange(Runnable listener) {
        return changes.subscribe(count -> listener.run())
                .and(brackets.subscribe(now -> now.ifPresent(known -> listener.run())));
    }

    /** Empty while it is not known. */
    Optional<State> stateOf(int line) {
        if (isFoldedAfter(line)) {
            return Optional.of(State.FOLDED);
        }
        return brackets.get().map(known -> lastHidden(line) > line ? State.OPEN : State.NONE);
    }

    private boolean isFoldedAfter(int line) {
        return line + 1 < area.getParagraphs().size() && area.isFolded(line + 1) && !area.isFolded(line);
    }

    private int lastHidden(int line) {
        List<Brackets.Pair> folds = brackets.get().orElse(Brackets.NONE).folds();
        int start = area.getAbsolutePosition(line, 0);
        int next = Search.countWhile(folds, fold -> fold.open() < start);
        boolean here = next < folds.size() && folds.get(next).open() <= start + area.getParagraphLength(line);
        return here ? editor.lineAt(folds.get(next).close()) - 1 : line;
    }

    void toggle(int line) {
        if (isFoldedAfter(line)) {
            area.unfoldParagraphs(line);
        } else if (lastHidden(line) > line) {
            int last = lastHidden(line);
            boolean hidesCaret = area.getCurrentParagraph() > line && area.getCurrentParagraph() <= last;
            int caret = hidesCaret
                    ? area.getAbsolutePosition(line, area.getParagraphLength(line))
                    : area.getCaretPosition();
            area.foldParagraphs(line, last);
            area.moveTo(caret);
        }
        changes.set(changes.get() + 1);
    }

    /** Folds the innermost open block that starts on the caret's line or holds it. */
    public void fold() {
        int caret = area.getCurrentParagraph();
        IntStream.iterate(caret, line -> line >= 0, line -> line - 1)
                .filter(line -> !isFoldedAfter(line) && lastHidden(line) > line && lastHidden(line) + 1 >= caret)
                .findFirst()
                .ifPresent(this::toggle);
    }

    public void unfold() {
        if (isFoldedAfter(area.getCurrentParagraph())) {
            toggle(area.getCurrentParagraph());
        }
    }
}
