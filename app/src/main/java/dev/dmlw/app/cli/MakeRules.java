package dev.dmlw.app.cli;

import dev.dmlw.compiler.source.SourceFile;
import java.util.List;
import java.util.stream.Collectors;

/** Make rules that tie a device's outputs to its source files. */
final class MakeRules {
    private MakeRules() {}

    /** Each source also gets an empty rule, so that make goes on after a file is no longer imported and deleted. */
    static String of(List<String> targets, List<SourceFile> files) {
        List<String> sources = files.stream()
                .flatMap(file -> file.path().stream())
                .map(path -> escaped(path.toString()))
                .toList();
        return targets.stream().map(MakeRules::escaped).collect(Collectors.joining(" ")) + " : "
                + String.join(" ", sources) + "\n"
                + sources.stream().map(source -> source + ":\n").collect(Collectors.joining());
    }

    private static String escaped(String path) {
        return path.replaceAll("[ \t#:*?\\[]", "\\\\$0").replace("$", "$$");
    }
}
