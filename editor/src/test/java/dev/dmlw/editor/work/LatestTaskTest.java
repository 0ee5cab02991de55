package dev.dmlw.editor.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class LatestTaskTest {
    private final Queue<Runnable> ui = new ArrayDeque<>();
    private final Queue<Runnable> background = new ArrayDeque<>();
    private final LatestTask task = new LatestTask(new Threads(ui::add, background::add, background::add));
    private final List<String> results = new ArrayList<>();

    @Test
    void aSupersededRequestNeverStarts() {
        List<String> started = new ArrayList<>();
        task.startAfterPause(cancelled -> started.add("first"), unused -> {});
        task.startAfterPause(cancelled -> started.add("second"), unused -> {});

        background.forEach(Runnable::run);

        assertThat(started).containsExactly("second");
    }

    @Test
    void aResultThatIsAlreadyOnItsWayIsDropped() {
        task.start(cancelled -> "old", results::add);
        background.remove().run();
        task.start(cancelled -> "new", results::add);

        ui.remove().run();
        assertThat(task.running().get()).isTrue();
        background.remove().run();
        ui.remove().run();

        assertThat(results).containsExactly("new");
        assertThat(task.running().get()).isFalse();
    }

    @Test
    void runningWorkSeesItsCancellation() {
        task.start(
                cancelled -> {
                    results.add("before " + cancelled.getAsBoolean());
                    task.cancel();
                    results.add("after " + cancelled.getAsBoolean());
                    throw new CancellationException();
                },
                unused -> results.add("done"));

        background.remove().run();
        ui.remove().run();

        assertThat(results).containsExactly("before false", "after true");
    }

    @Test
    void aFailureSurfacesOnTheUiThread() {
        task.start(
                cancelled -> {
                    throw new IllegalStateException("broken");
                },
                unused -> {});
        background.remove().run();

        assertThatThrownBy(ui.remove()::run).hasMessage("broken");
        assertThat(task.running().get()).isFalse();
    }
}
