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
import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The result of an analysis. The views of it are made on first use, since the command line needs few of them. */
final class DeviceSnapshot implements Snapshot {
    private record Analysed(ObjectNode device, Checker.Result checked, Options options) {}

    private final List<SourceFile> files;
    private final List<Diagnostic> diagnostics;
    private final @Nullable Analysed analysed;
    private @Nullable DeviceNode tree;
    private @Nullable RegisterMap map;

    private DeviceSnapshot(List<SourceFile> files, List<Diagnostic> diagnostics, @Nullable Analysed analysed) {
        this.files = files;
        this.diagnostics = diagnostics;
        this.analysed = analysed;
    }

    static Snapshot withoutDevice(List<SourceFile> files, List<Diagnostic> diagnostics) {
        return new DeviceSnapshot(files, diagnostics, null);
    }

    static Snapshot of(
            List<SourceFile> files,
            List<Diagnostic> diagnostics,
            ObjectNode device,
            Checker.Result checked,
            Options options) {
        return new DeviceSnapshot(files, diagnostics, new Analysed(device, checked, options));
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
                .map(device -> DeepStack.call(() -> CEmitter.emit(
                        device.checked().program(), device.options().lineDirectives())));
    }
}
