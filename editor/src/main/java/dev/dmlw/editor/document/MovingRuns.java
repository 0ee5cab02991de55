package dev.dmlw.editor.document;

import dev.dmlw.compiler.source.Edit;
import dev.dmlw.compiler.source.Search;
import java.util.ArrayList;
import java.util.List;
import javafx.util.Subscription;

/** Styled ranges that were worked out for an earlier text, and that follow the edits made since. */
public final class MovingRuns {
    /** After this many edits, the ranges are dropped until they are set anew. */
    private static final int MOST_EDITS = 500;

    private final List<Edit> since = new ArrayList<>();
    private final List<Runnable> listeners = new ArrayList<>();
    private List<StyleRun> runs = List.of();

    /** They are for the text as it is now, in order and without overlaps. */
    public void set(List<StyleRun> current) {
        runs = current;
        since.clear();
        List.copyOf(listeners).forEach(Runnable::run);
    }

    public Subscription onSet(Runnable listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    public void follow(Edit edit) {
        if (since.size() == MOST_EDITS) {
            runs = List.of();
            since.clear();
        }
        since.add(edit);
    }

    /** Those that may touch a range. */
    public List<StyleRun> near(int start, int end) {
        int from = start;
        int to = end;
        for (Edit edit : since.reversed()) {
            from = from <= edit.start() ? from : Math.max(edit.start(), from - edit.growth());
            to = to < edit.start() ? to : Math.max(edit.end(), to - edit.growth());
        }
        int low = from;
        int high = to;
        return runs
                .subList(
                        Search.countWhile(runs, run -> run.end() < low),
                        Search.countWhile(runs, run -> run.start() <= high))
                .stream()
                .map(this::moved)
                .toList();
    }

    private StyleRun moved(StyleRun run) {
        int start = run.start();
        int end = run.end();
        for (Edit edit : since) {
            start = edit.moved(start);
            end = end == edit.start() && !edit.text().matches("\\w") ? end : edit.moved(end);
        }
        return new StyleRun(start, end, run.styleClass());
    }
}
