package dev.dmlw.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.DeviceNode;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.diagnostics.Diagnostic;
import dev.dmlw.compiler.source.BreakingChange;
import dev.dmlw.compiler.source.Options;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Analyses devices that exist only as text. */
public final class Devices {
    public static final String HEAD = "dml 1.4;\ndevice example;\n";
    private static final Path FOLDER = Path.of("in-memory");
    private static final Analyzer ANALYZER = new Analyzer();

    private Devices() {}

    public static Snapshot analyze(String text) {
        return analyze(text, Options.DEFAULT);
    }

    /** The usual first lines are added unless the text has a version line. A line "// ---- NAME" starts another file. */
    public static Snapshot analyze(String text, Options options) {
        String[] parts = text.split("(?m)^// ---- ", -1);
        Map<Path, String> files = new HashMap<>();
        if (!parts[0].isEmpty()) {
            files.put(path("example.dml"), parts[0].startsWith("dml ") ? parts[0] : HEAD + parts[0]);
        }
        Arrays.stream(parts)
                .skip(1)
                .map(part -> part.split("\n", 2))
                .forEach(file -> files.put(path(file[0]), file[1]));
        return ANALYZER.analyze(FOLDER.resolve("example.dml"), options, files, () -> false);
    }

    /** Exactly this text, as the main file. */
    public static Snapshot analyzeVerbatim(String text) {
        return ANALYZER.analyze(
                FOLDER.resolve("example.dml"), Options.DEFAULT, Map.of(path("example.dml"), text), () -> false);
    }

    private static Path path(String name) {
        return FOLDER.resolve(name).toAbsolutePath().normalize();
    }

    /** Each message as its tag and the text that it marks. */
    public static List<String> marks(Snapshot snapshot) {
        return snapshot.diagnostics().stream()
                .map(message -> message.tag() + " " + message.span().text())
                .toList();
    }

    public static List<String> marks(String text) {
        return marks(analyze(text));
    }

    public static Diagnostic onlyMessage(String text) {
        List<Diagnostic> messages = analyze(text).diagnostics();
        assertThat(messages).hasSize(1);
        return messages.getFirst();
    }

    /** The paths of all objects below the device. */
    public static List<String> objects(Snapshot snapshot) {
        return below(snapshot.device().orElseThrow()).map(DeviceNode::path).toList();
    }

    private static Stream<DeviceNode> below(DeviceNode node) {
        return node.children().stream().flatMap(child -> Stream.concat(Stream.of(child), below(child)));
    }

    /** The options for some command-line words, of which only the long forms with "=" and the plain flags are known. */
    public static Options options(String... words) {
        List<String> given = List.of(words);
        Function<String, List<String>> values = flag -> given.stream()
                .filter(word -> word.startsWith(flag))
                .map(word -> word.substring(flag.length()))
                .toList();
        return new Options(
                values.apply("-I").stream().map(FOLDER::resolve).toList(),
                values.apply("-D").stream()
                        .map(word -> word.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])),
                given.contains("--simics-api=6") ? 6 : 7,
                Arrays.stream(BreakingChange.values())
                        .filter(change -> values.apply("--breaking-change=").contains(change.flag()))
                        .collect(Collectors.toSet()),
                Set.copyOf(values.apply("--warn=")),
                Set.copyOf(values.apply("--nowarn=")),
                given.contains("--werror"),
                !given.contains("--noline"),
                false,
                false);
    }
}
