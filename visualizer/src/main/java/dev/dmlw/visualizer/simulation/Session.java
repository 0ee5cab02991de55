package dev.dmlw.visualizer.simulation;

import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.sim.SimulationException;
import dev.dmlw.sim.Value;
import dev.dmlw.sim.build.Model;
import dev.dmlw.sim.build.ModelBuilder;
import dev.dmlw.sim.run.Outcome;
import dev.dmlw.sim.run.Run;
import dev.dmlw.sim.run.SimulationState;
import dev.dmlw.sim.run.Wiring;
import dev.dmlw.sim.scenario.Command;
import dev.dmlw.visualizer.simulation.LogEntry.Tone;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One build and run of a device, on a thread of its own that takes requests in order. */
final class Session {
    /**
     * How things stand after a request.
     *
     * @param state empty when the model is not alive
     * @param watched the value of the name that the request asked about
     * @param ended whether the session takes no more requests
     */
    record Report(
            Optional<SimulationState> state,
            Optional<Value> watched,
            boolean canGoBack,
            Optional<SimulationException> failure,
            boolean ended) {}

    /** A command, or none for only a look, and a name whose value is wanted afterwards. */
    record Request(Optional<Command> command, String watch) {}

    private static final Duration CLEAN_UP_LIMIT = Duration.ofSeconds(5);

    private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
    private final Transcript transcript;
    private final Consumer<Report> reports;
    private final Thread thread;
    private volatile @Nullable Run running;
    private volatile boolean stopped;
    private long picoseconds;

    /** Each request is answered by one report, on the session's thread. */
    Session(Snapshot snapshot, ModelBuilder builder, Transcript transcript, Consumer<Report> reports) {
        this.transcript = transcript;
        this.reports = reports;
        this.thread = Thread.ofPlatform().daemon().name("simulation").unstarted(() -> serve(snapshot, builder));
    }

    void start() {
        thread.start();
    }

    void submit(Request request) {
        requests.add(request);
    }

    /** Ends the build or the run, even in an endless loop, without waiting. */
    void stop() {
        stopped = true;
        thread.interrupt();
        Run run = running;
        if (run != null) {
            run.stop();
        }
    }

    /** Waits a little for a stopped session to remove its process and files. */
    void awaitCleanUp() throws InterruptedException {
        thread.join(CLEAN_UP_LIMIT);
    }

    private void serve(Snapshot snapshot, ModelBuilder builder) {
        Optional<SimulationException> failure = Optional.empty();
        try (Model model = builder.build(snapshot.generateC().orElseThrow());
                Run run = new Run(model, model.device(), transcript)) {
            running = run;
            if (!stopped) {
                transcript.add(Tone.WARNING, "cc", model.warnings(), Optional.empty());
                create(run);
            }
            while (!stopped) {
                reports.accept(answer(run, requests.take()));
            }
        } catch (SimulationException e) {
            failure = Optional.of(logged(e));
        } catch (InterruptedException | CancellationException e) {
            Thread.currentThread().interrupt();
        } finally {
            reports.accept(new Report(Optional.empty(), Optional.empty(), false, failure, true));
        }
    }

    private void create(Run run) throws SimulationException {
        for (Wiring.Connect connect : run.wiring().connects()) {
            if (connect.takesProbe()) {
                execute(run, new Command.Probe(connect.name()));
            }
        }
        execute(run, new Command.Create());
    }

    private Report answer(Run run, Request request) {
        Optional<SimulationException> failure = Optional.empty();
        try {
            if (request.command().isPresent()) {
                execute(run, request.command().get());
            }
        } catch (SimulationException e) {
            failure = Optional.of(logged(e));
        }
        Optional<Value> watched = run.isAlive() ? look(() -> run.inspect(request.watch())) : Optional.empty();
        Optional<SimulationState> state = run.isAlive() ? look(run::state) : Optional.empty();
        picoseconds = state.map(SimulationState::picoseconds).orElse(picoseconds);
        transcript.moveTo(run.commands().size(), picoseconds);
        return new Report(state, watched, run.canGoBack(), failure, false);
    }

    private void execute(Run run, Command command) throws SimulationException {
        if (command instanceof Command.Back) {
            run.execute(command);
            transcript.rewind(run.commands().size());
            return;
        }
        transcript.moveTo(run.commands().size() + 1, picoseconds);
        transcript.add(Tone.COMMAND, "command", command.text(), Optional.empty());
        switch (run.execute(command)) {
            case Outcome.ValueRead(BigInteger value) ->
                transcript.add(Tone.PLAIN, "result", Spelled.number(value), Optional.empty());
            case Outcome.Missed() ->
                transcript.add(Tone.WARNING, "result", "the bank did not take the access", Optional.empty());
            case Outcome.Done() -> {}
        }
    }

    private SimulationException logged(SimulationException failure) {
        if (!stopped) {
            transcript.add(Tone.ERROR, "failure", failure.reason(), failure.source());
        }
        return failure;
    }

    private interface Question<T> {
        T ask() throws SimulationException;
    }

    /** Nothing, where the name is half typed or the model has ended. */
    private static <T> Optional<T> look(Question<T> question) {
        try {
            return Optional.of(question.ask());
        } catch (SimulationException e) {
            return Optional.empty();
        }
    }
}
