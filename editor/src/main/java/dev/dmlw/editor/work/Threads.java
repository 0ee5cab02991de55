package dev.dmlw.editor.work;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;

/**
 * Where work runs. Tests pass executors that they drain by hand.
 *
 * @param afterPause like {@code background}, but starts once a typist would have paused
 */
public record Threads(Executor ui, Executor background, Executor afterPause) {
    private static final long PAUSE_MILLIS = 150;

    /** Threads for a real window. They do not keep the program alive. */
    public static Threads forWindow() {
        Executor background = Executors.newCachedThreadPool(
                Thread.ofPlatform().daemon().name("background-", 0).factory());
        return new Threads(
                Platform::runLater,
                background,
                CompletableFuture.delayedExecutor(PAUSE_MILLIS, TimeUnit.MILLISECONDS, background));
    }
}
