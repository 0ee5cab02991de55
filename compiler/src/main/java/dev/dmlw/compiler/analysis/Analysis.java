package dev.dmlw.compiler.analysis;

import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.emit.GeneratedC;
import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.SourceFinder;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.SyntaxTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** One run through the phases. */
final class Analysis {
    private final ParseCache cache;

    @SuppressWarnings("UnusedVariable")
    Analysis(ParseCache cache, Options options, BooleanSupplier cancelled) {
        this.cache = cache;
    }

    Snapshot run(Path main, Map<Path, String> unsavedTexts) {
        try {
            SyntaxTree tree = cache.parse(new SourceFinder(main, Options.DEFAULT, unsavedTexts).read(main));
            return new Result(
                    List.of(tree.file()),
                    tree.diagnostics(),
                    Optional.empty(),
                    new RegisterMap("", List.of()),
                    Optional.empty());
        } catch (SourceException e) {
            SourceFile file = SourceFile.of(main, "");
            return new Result(
                    List.of(file),
                    List.of(Tag.ENOFILE.at(new Span(file, 0, 0), String.valueOf(e.getMessage()))),
                    Optional.empty(),
                    new RegisterMap("", List.of()),
                    Optional.empty());
        }
    }

    private record Result(
            List<SourceFile> files,
            List<Diagnostic> diagnostics,
            Optional<DeviceNode> device,
            RegisterMap registerMap,
            Optional<GeneratedC> generateC)
            implements Snapshot {}
}
