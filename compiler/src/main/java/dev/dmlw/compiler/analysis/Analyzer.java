package dev.dmlw.compiler.analysis;

import dev.dmlw.compiler.project.Project;
import dev.dmlw.compiler.project.ProjectException;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.SourceFinder;
import dev.dmlw.compiler.syntax.DeepStack;
import dev.dmlw.compiler.syntax.FileParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/** Turns a device's sources into a {@link Snapshot}. Thread-safe; keep one to reuse the files and the parts of the device that do not change. */
public final class Analyzer {
    private final ParseCache cache;
    private final Analysis.Memory memory = new Analysis.Memory();

    public Analyzer() {
        this(new ParseCache(), Optional.empty());
    }

    Analyzer(ParseCache cache, Optional<Ledger> ledger) {
        memory.ledger.set(ledger);
        this.cache = cache;
    }

    public Snapshot analyze(Path main, Options options) {
        return analyze(main, options, Map.of(), () -> false);
    }

    /**
     * Analyses the device in {@code main}. Bad input gives diagnostics, never an exception.
     *
     * @param unsavedTexts what to use in place of the files on disk, by absolute and normalised path
     * @throws CancellationException soon after {@code cancelled} turns true
     */
    public Snapshot analyze(Path main, Options options, Map<Path, String> unsavedTexts, BooleanSupplier cancelled) {
        Map<Path, String> texts = Map.copyOf(unsavedTexts);
        // Without an installation, being built makes no difference, and the same snapshot serves both.
        Options effective = SourceFinder.seesInstallation(main, options) ? options : options.toBeBuilt();
        return DeepStack.call(() -> new Analysis(cache, memory, effective, cancelled).run(main, texts));
    }

    /** The same with the options that the project's files give, after {@code adjust} has had its say. */
    public Snapshot analyzeInProject(
            Path main, UnaryOperator<Options> adjust, Map<Path, String> unsavedTexts, BooleanSupplier cancelled) {
        try {
            return analyze(main, adjust.apply(Project.optionsFor(main, unsavedTexts)), unsavedTexts, cancelled);
        } catch (ProjectException e) {
            return DeviceSnapshot.failed(List.of(e.diagnostic().span().file()), e.diagnostic(), Options.DEFAULT);
        }
    }

    /** Whether a file can be read and starts with a {@code device} line. */
    public boolean declaresDevice(Path file, Map<Path, String> unsavedTexts) {
        try {
            SourceFile source = new SourceFinder(file, Options.DEFAULT, unsavedTexts).read(file);
            return DeepStack.call(() -> FileParser.declaresDevice(source.text()));
        } catch (SourceException e) {
            return false;
        }
    }
}
