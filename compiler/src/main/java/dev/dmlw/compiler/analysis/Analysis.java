package dev.dmlw.compiler.analysis;

import dev.dmlw.compiler.check.Checker;
import dev.dmlw.compiler.check.VersionTest;
import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.diagnostics.LimitExceeded;
import dev.dmlw.compiler.diagnostics.Reporter;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.model.Hierarchy;
import dev.dmlw.compiler.model.ObjectTreeBuilder;
import dev.dmlw.compiler.model.SourceLoader;
import dev.dmlw.compiler.model.Sources;
import dev.dmlw.compiler.model.Unit;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.SourceFinder;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.Name;
import dev.dmlw.compiler.syntax.SyntaxTree;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run through the phases. Each goes on with what the earlier ones could make of the source. */
final class Analysis {
    /** What is reported while declarations may be missing; anything else might only follow from that. */
    private static final Set<Tag> ABOUT_FILES = EnumSet.of(
            Tag.ESYNTAX, Tag.EIMPORT, Tag.EVERS, Tag.ECYCLICIMP, Tag.EDEVIMP, Tag.EPRAGMA, Tag.ENOPROV, Tag.EBITO);

    /** A snapshot and all that it follows from. Unchanged files are the same objects, which compare by identity. */
    record Outcome(
            Options options,
            List<SourceFile> files,
            List<List<Unit.Import>> imports,
            List<Diagnostic> aboutFiles,
            Snapshot snapshot) {}

    private final ParseCache cache;
    private final AtomicReference<@Nullable Outcome> latest;
    private final Options options;
    private final BooleanSupplier cancelled;
    private final Reporter reporter;

    Analysis(ParseCache cache, AtomicReference<@Nullable Outcome> latest, Options options, BooleanSupplier cancelled) {
        this.latest = latest;
        this.cache = cache;
        this.options = options;
        this.cancelled = cancelled;
        this.reporter = new Reporter(options);
    }

    Snapshot run(Path main, Map<Path, String> unsavedTexts) {
        SourceFinder finder = new SourceFinder(main, options, unsavedTexts);
        Sources sources;
        try {
            sources = load(finder, finder.read(main));
        } catch (SourceException e) {
            Span place = e.place().orElseGet(() -> new Span(SourceFile.of(main, ""), 0, 0));
            Tag tag = e.place().isPresent() ? Tag.ESYNTAX : Tag.ENOFILE;
            return DeviceSnapshot.withoutDevice(
                    List.of(place.file()), List.of(tag.at(place, String.valueOf(e.getMessage()))));
        }
        List<SourceFile> files = Stream.concat(
                        Stream.of(sources.main()), sources.units().stream().map(Unit::tree))
                .map(SyntaxTree::file)
                .distinct()
                .toList();
        List<List<Unit.Import>> imports =
                sources.units().stream().map(Unit::imports).toList();
        List<Diagnostic> aboutFiles = reporter.messages();
        Outcome last = latest.getAndSet(null);
        boolean unchanged =
                last != null && last.equals(new Outcome(options, files, imports, aboutFiles, last.snapshot()));
        Snapshot snapshot = last != null && unchanged ? last.snapshot() : snapshot(sources, files);
        latest.set(new Outcome(options, files, imports, aboutFiles, snapshot));
        return snapshot;
    }

    private Snapshot snapshot(Sources sources, List<SourceFile> files) {
        Name deviceName = sources.main().device();
        if (deviceName == null) {
            return DeviceSnapshot.withoutDevice(files, messages(sources, files));
        }
        try {
            return analyse(deviceName, sources, files);
        } catch (LimitExceeded e) {
            return DeviceSnapshot.withoutDevice(files, List.of(e.diagnostic()));
        } catch (StackOverflowError e) {
            // Each kind of nesting has a limit, but kinds can be combined.
            return DeviceSnapshot.withoutDevice(
                    files, List.of(Tag.EERRSTMT.at(deviceName.span(), "the device nests too deeply")));
        }
    }

    private Snapshot analyse(Name deviceName, Sources sources, List<SourceFile> files) {
        Hierarchy hierarchy = new Hierarchy(sources, options, reporter);
        ObjectTreeBuilder tree = new ObjectTreeBuilder(deviceName, hierarchy, reporter, this::stopIfCancelled);
        Checker checker = new Checker(sources, hierarchy, tree.device(), options, reporter, this::stopIfCancelled);
        tree.build(checker.constants());
        Checker.Result checked = checker.check();
        return DeviceSnapshot.of(files, messages(sources, files), tree.device(), checked, options);
    }

    private Sources load(SourceFinder finder, SourceFile main) {
        ExecutorService parsers = DeepStack.pool();
        try {
            return new SourceLoader(
                            finder, file -> parseLater(file, parsers), new VersionTest(reporter), options, reporter)
                    .load(main);
        } finally {
            parsers.shutdownNow();
        }
    }

    private Supplier<SyntaxTree> parseLater(SourceFile file, ExecutorService parsers) {
        Optional<SyntaxTree> known = cache.find(file);
        if (known.isPresent()) {
            return known::get;
        }
        Future<SyntaxTree> tree = parsers.submit(() -> cache.parse(file));
        return () -> {
            stopIfCancelled();
            return DeepStack.await(tree);
        };
    }

    private void stopIfCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** By file, the main one first, and then by place. */
    private List<Diagnostic> messages(Sources sources, List<SourceFile> files) {
        return reporter.messages().stream()
                .filter(message -> sources.complete() || ABOUT_FILES.contains(message.tag()))
                .sorted(Comparator.comparingInt((Diagnostic message) ->
                                files.indexOf(message.span().file()))
                        .thenComparingInt(message -> message.span().start()))
                .toList();
    }
}
