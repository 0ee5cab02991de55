package dev.dmlw.app.workspace;

import dev.dmlw.compiler.analysis.DeviceNode;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the objects of a device by path, and by a place in the source. */
public final class ObjectIndex {
    private record Extent(int start, int end, String path) {
        int length() {
            return end - start;
        }
    }

    private final Map<String, DeviceNode> byPath = new HashMap<>();
    private final Map<SourceFile, List<Extent>> byFile = new HashMap<>();

    ObjectIndex(Optional<DeviceNode> device) {
        device.ifPresent(this::add);
    }

    private void add(DeviceNode node) {
        byPath.put(node.path(), node);
        for (Span extent : node.extents()) {
            byFile.computeIfAbsent(extent.file(), file -> new ArrayList<>())
                    .add(new Extent(extent.start(), extent.end(), node.path()));
        }
        node.children().forEach(this::add);
    }

    /** The object at a path; the device's is empty. */
    public Optional<DeviceNode> node(String path) {
        return Optional.ofNullable(byPath.get(path));
    }

    /** The innermost object declared around an offset. Of the objects that a template declares, the nearest wins. */
    Optional<String> pathAt(SourceFile file, int offset, String near) {
        return byFile.getOrDefault(file, List.of()).stream()
                .filter(extent -> extent.start() <= offset && offset <= extent.end())
                .min(Comparator.comparingInt(Extent::length).thenComparingInt(extent -> -shared(extent.path(), near)))
                .map(Extent::path);
    }

    private static int shared(String path, String other) {
        int mismatch = Arrays.mismatch(path.toCharArray(), other.toCharArray());
        return mismatch < 0 ? Integer.MAX_VALUE : mismatch;
    }
}
