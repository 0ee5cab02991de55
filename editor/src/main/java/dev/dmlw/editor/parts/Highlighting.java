package dev.dmlw.editor.parts;

import dev.dmlw.editor.view.CodeEditor;
import dev.dmlw.editor.view.EditorPart;
import dev.dmlw.editor.view.StyleLayer;
import dev.dmlw.editor.view.StyleRun;
import dev.dmlw.editor.work.LatestTask;
import dev.dmlw.editor.work.Threads;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.util.Subscription;

/** Colours the text by its tokens, which are found off the UI thread after each edit. */
public final class Highlighting implements EditorPart {
    /** Longer texts are tokenized when typing pauses, so that a keystroke does not compete with it. */
    private static final int QUICK_LENGTH = 200_000;

    private final Language language;
    private final Threads threads;

    public Highlighting(Language language, Threads threads) {
        this.language = language;
        this.threads = threads;
    }

    @Override
    public Subscription attach(CodeEditor editor) {
        Layer layer = new Layer(editor);
        layer.refresh(false);
        return Subscription.combine(
                editor.painter().add(layer), editor.document().onEdit(edit -> layer.refresh(true)), layer.task::cancel);
    }

    private final class Layer implements StyleLayer {
        private final CodeEditor editor;
        private final LatestTask task = new LatestTask(threads);
        private List<StyleRun> runs = List.of();

        Layer(CodeEditor editor) {
            this.editor = editor;
        }

        void refresh(boolean typing) {
            String text = editor.document().text();
            LatestTask.Work<List<StyleRun>> work = cancelled -> language.runs(text);
            Consumer<List<StyleRun>> show = found -> {
                runs = found;
                editor.painter().repaint();
            };
            if (typing && text.length() > QUICK_LENGTH) {
                task.startAfterPause(work, show);
            } else {
                task.start(work, show);
            }
        }

        @Override
        public Optional<List<StyleRun>> runs(int start, int end) {
            return task.running().get()
                    ? Optional.empty()
                    : Optional.of(runs.subList(count(run -> run.end() <= start), count(run -> run.start() < end)));
        }

        /** The length of the leading stretch of runs for which the test holds. */
        private int count(Predicate<StyleRun> test) {
            int low = 0;
            int high = runs.size();
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (test.test(runs.get(middle))) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }
    }
}
