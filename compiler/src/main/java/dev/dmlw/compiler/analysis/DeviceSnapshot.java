package dev.dmlw.compiler.analysis;

import dev.dmlw.compiler.check.Checker;
import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.emit.CEmitter;
import dev.dmlw.compiler.emit.GeneratedC;
import dev.dmlw.compiler.model.ObjectNode;
import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.regmap.RegisterMapBuilder;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.symbols.SymbolIndex;
import dev.dmlw.compiler.syntax.DeepStack;
import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The result of an analysis. The views of it are made on first use, since the command line needs few of them. */
final class DeviceSnapshot implements Snapshot {
    record Analysed(ObjectNode device, Checker.Result checked) {}

    private final List<SourceFile> files;
    private final List<Diagnostic> diagnostics;
    private final @Nullable Analysed analysed;
    private final Options options;
    private final Function<Runnable, SymbolIndex> indexer;
    private final Object indexLock = new Object();
    private @Nullable DeviceNode tree;
    private @Nullable RegisterMap map;
    private @Nullable SymbolIndex index;

    DeviceSnapshot(
            List<SourceFile> files,
            List<Diagnostic> diagnostics,
            Options options,
            @Nullable Analysed analysed,
            Function<Runnable, SymbolIndex> indexer) {
        this.files = files;
        this.diagnostics = diagnostics;
        this.options = options;
        this.analysed = analysed;
        this.indexer = indexer;
    }

    /** The result of an analysis that one error ended. */
    static Snapshot failed(List<SourceFile> files, Diagnostic error, Options options) {
        return new DeviceSnapshot(files, List.of(error), options, null, unused -> SymbolIndex.empty());
    }

    @Override
    public SymbolIndex symbols(BooleanSupplier cancelled) {
        synchronized (indexLock) {
            if (index == null) {
                index = DeepStack.call(() -> indexer.apply(() -> {
                    if (cancelled.getAsBoolean()) {
                        throw new CancellationException();
                    }
                }));
            }
            return index;
        }
    }

    @Override
    public Snapshot with(Map<Path, String> texts) {
        ParseCache unchanged = new ParseCache();
        files.forEach(file -> symbols().unit(file).ifPresent(unit -> unchanged.keep(unit.tree())));
        return new Analyzer(unchanged).analyze(Path.of(files.getFirst().name()), options, texts, () -> false);
    }

    @Override
    public Options options() {
        return options;
    }

    @Override
    public List<SourceFile> files() {
        return files;
    }

    @Override
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    @Override
    public synchronized Optional<DeviceNode> device() {
        if (tree == null && analysed != null) {
            tree = browsable(analysed.device(), analysed.checked());
        }
        return Optional.ofNullable(tree);
    }

    private static DeviceNode browsable(ObjectNode node, Checker.Result checked) {
        String sizes = node.ownDimensions().stream()
                .map(dimension -> "[" + dimension.size() + "]")
                .collect(Collectors.joining());
        List<DeviceNode> children = new ArrayList<>();
        for (ObjectNode child : node.children()) {
            if (!isPlumbing(child)) {
                children.add(browsable(child, checked));
            }
        }
        return new DeviceNode(
                node.kind().keyword(),
                checked.name(node) + sizes,
                node.parent() == null ? "" : path(node, checked),
                checked.description(node),
                node.span(),
                node.declarations().stream()
                        .map(declaration -> ((Member.ObjectDeclaration) declaration.member()).extent())
                        .filter(extent -> !extent.file().isLibrary())
                        .toList(),
                List.copyOf(children));
    }

    /** What the library adds to every bank, and its private helpers. */
    private static boolean isPlumbing(ObjectNode node) {
        return node.span().file().isLibrary()
                && (node.container().kind() == ObjectKind.BANK
                        || node.identifier().startsWith("_"));
    }

    private static String path(ObjectNode node, Checker.Result checked) {
        ObjectNode parent = node.parent();
        String name = checked.name(node);
        return parent == null || parent.parent() == null ? name : path(parent, checked) + "." + name;
    }

    @Override
    public synchronized RegisterMap registerMap() {
        if (map == null) {
            map = analysed == null
                    ? new RegisterMap("", List.of())
                    : RegisterMapBuilder.build(analysed.device(), analysed.checked());
        }
        return map;
    }

    @Override
    public Optional<GeneratedC> generateC() {
        return Optional.ofNullable(analysed)
                .filter(unused -> !hasErrors())
                .map(device ->
                        DeepStack.call(() -> CEmitter.emit(device.checked().program(), options.lineDirectives())));
    }
}
