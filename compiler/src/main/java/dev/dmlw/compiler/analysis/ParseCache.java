package dev.dmlw.compiler.analysis;

import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.syntax.FileParser;
import dev.dmlw.compiler.syntax.SyntaxTree;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps the latest tree of each file between analyses, so that only changed text is parsed again. */
final class ParseCache {
    private final Map<String, SyntaxTree> trees = new ConcurrentHashMap<>();

    Optional<SyntaxTree> find(SourceFile file) {
        return Optional.ofNullable(trees.get(file.name()))
                .filter(tree -> tree.file().path().equals(file.path())
                        && tree.file().text().equals(file.text()));
    }

    SyntaxTree parse(SourceFile file, Runnable cancellationPoint) {
        SyntaxTree tree = find(file).orElseGet(() -> FileParser.parse(file, cancellationPoint));
        keep(tree);
        return tree;
    }

    void keep(SyntaxTree tree) {
        trees.put(tree.file().name(), tree);
    }
}
