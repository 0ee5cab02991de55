package dev.dmlw.visualizer.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.sim.build.ModelBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SessionTest {
    @Test
    void stoppingWhileTheCIsWrittenIsNoFault() throws InterruptedException {
        Snapshot snapshot = new Analyzer().analyze(Path.of("../examples/countdown/countdown.dml"), Options.DEFAULT);
        List<Throwable> faults = new CopyOnWriteArrayList<>();
        CompletableFuture<Thread> ending = new CompletableFuture<>();
        Session session = new Session(snapshot, ModelBuilder.standard(List.of()), new Transcript(() -> {}), report -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> faults.add(fault));
            ending.complete(Thread.currentThread());
        });

        session.stop();
        session.start();
        ending.join().join();

        assertThat(faults).isEmpty();
    }
}
