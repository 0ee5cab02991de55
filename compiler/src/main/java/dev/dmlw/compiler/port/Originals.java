package dev.dmlw.compiler.port;

import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.source.SourceException;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.SourceFinder;
import dev.dmlw.compiler.source.Span;
import dev.dmlw.compiler.syntax.Dml12File;
import dev.dmlw.compiler.syntax.FileParser;
import dev.dmlw.compiler.syntax.Member;
import dev.dmlw.compiler.syntax.Members;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.SyntaxTree;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The files that a port starts from: one in DML 1.2, and all of the user's that it imports. */
final class Originals {
    /**
     * One file. It has a tree in 1.2 or in 1.4.
     *
     * @param place where the port puts it, from the main file's folder
     */
    record Entry(SourceFile file, Path place, Optional<Node> old) {}

    private final SourceFinder finder;
    private final Map<SourceFile, Entry> entries = new LinkedHashMap<>();
    private final List<SyntaxTree> modern = new ArrayList<>();
    private final Map<Node, SourceFile> found = new HashMap<>();
    private final Set<Node> missing = new HashSet<>();
    private final List<Diagnostic> errors = new ArrayList<>();

    Originals(SourceFile main, SourceFinder finder) {
        this.finder = finder;
        load(main, Path.of(main.shortName()));
    }

    static String pathIn(Node importLine) {
        String quoted = importLine.child(1).text();
        return quoted.substring(1, quoted.length() - 1);
    }

    private void load(SourceFile file, Path place) {
        SyntaxTree tree = FileParser.parse(file);
        if (tree.version() != null && !tree.isDml12()) {
            entries.put(file, new Entry(file, place, Optional.empty()));
            modern.add(tree);
            tree.members().stream()
                    .flatMap(
                            member -> member instanceof Member.If ? Members.inside(member).stream() : Stream.of(member))
                    .forEach(member -> {
                        if (member instanceof Member.Import line) {
                            follow(line.path(), line.span(), place);
                        }
                    });
            return;
        }
        Dml12File parsed = Dml12File.parse(file);
        errors.addAll(parsed.errors());
        entries.put(file, new Entry(file, place, Optional.of(parsed.root())));
        parsed.root()
                .all(Kind.IMPORT_FILE)
                .filter(line -> !OldLibrary.BUILT_IN_FILES.matcher(pathIn(line)).matches())
                .forEach(line -> follow(pathIn(line), line.span(), place)
                        .ifPresentOrElse(it -> found.put(line, it), () -> missing.add(line)));
    }

    private Optional<SourceFile> follow(String path, Span line, Path importer) {
        try {
            SourceFile file = finder.find(path, line.file());
            boolean installed = path.startsWith("simics/")
                    || file.path()
                            .filter(it -> Files.exists(it.resolveSibling("dml-builtins.dml")))
                            .isPresent();
            if (Path.of(path).isAbsolute()) {
                return Optional.empty();
            } else if (!file.isLibrary() && !installed && !entries.containsKey(file)) {
                load(
                        file,
                        (path.startsWith("./") || path.startsWith("../")
                                        ? importer.resolveSibling(path)
                                        : Path.of(path))
                                .normalize());
            }
            return Optional.of(file);
        } catch (SourceException e) {
            e.place().ifPresent(place -> errors.add(Tag.ESYNTAX.at(place, String.valueOf(e.getMessage()))));
            return Optional.empty();
        }
    }

    /** The main file first. */
    List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    List<Node> old() {
        return entries.values().stream().flatMap(entry -> entry.old().stream()).toList();
    }

    List<SyntaxTree> modern() {
        return modern;
    }

    List<Diagnostic> errors() {
        return errors;
    }

    boolean hasDevice() {
        return old().getFirst().child(Kind.DEVICE_NAME).isPresent();
    }

    boolean isMissing(Node importLine) {
        return missing.contains(importLine);
    }

    boolean isComplete() {
        return missing.isEmpty();
    }

    List<Node> importedBy(Node file) {
        return file.all(Kind.IMPORT_FILE)
                .flatMap(line -> Stream.ofNullable(found.get(line)))
                .flatMap(imported -> Stream.ofNullable(entries.get(imported)))
                .flatMap(entry -> entry.old().stream())
                .toList();
    }

    /** How one ported file imports another. */
    String importPath(Node from, Node to) {
        Path folder = placeOf(from).resolveSibling("");
        String path = folder.relativize(placeOf(to)).toString().replace(File.separatorChar, '/');
        return path.startsWith("../") || folder.toString().isEmpty() ? path : "./" + path;
    }

    private Path placeOf(Node file) {
        return Objects.requireNonNull(entries.get(file.span().file())).place();
    }
}
