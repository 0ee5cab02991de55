package dev.dmlw.compiler.analysis;

import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.SourceFinder;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Turns a device's sources into a {@link Snapshot}. Thread-safe; keep one to reuse the files that do not change, and the whole snapshot while none does. */
public final class Analyzer {
    private final ParseCache cache = new ParseCache();
    private final AtomicReference<Analysis.@Nullable Outcome> latest = new AtomicReference<>();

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
        return DeepStack.call(() -> new Analysis(cache, latest, options, cancelled).run(main, texts));
    }

    /** Whether a file can be read and starts with a {@code device} line. */
    public boolean declaresDevice(Path file, Map<Path, String> unsavedTexts) {
        try {
            SourceFile source = new SourceFinder(file, Options.DEFAULT, unsavedTexts).read(file);
            return DeepStack.call(() -> cache.parse(source)).device() != null;
        } catch (SourceException e) {
            return false;
        }
    }
}
