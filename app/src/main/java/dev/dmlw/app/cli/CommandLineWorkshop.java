package dev.dmlw.app.cli;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.sim.build.ModelBuilder;
import dev.dmlw.sim.suite.Workshop;
import java.nio.file.Path;

/** Analyses and builds devices with the options of a command line. */
final class CommandLineWorkshop implements Workshop {
    private final Analyzer analyzer = new Analyzer();
    private final DeviceOptions given;
    private final Options options;

    CommandLineWorkshop(DeviceOptions given) throws BadInputException {
        this.given = given;
        this.options = given.resolve();
    }

    @Override
    public Snapshot analyze(Path device) {
        return analyzer.analyze(device, options);
    }

    @Override
    public String messagesOf(Snapshot snapshot) {
        return given.messagesOf(snapshot);
    }

    @Override
    public ModelBuilder builder() {
        return given.modelBuilder();
    }
}
