package dev.dmlw.compiler.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dmlw.compiler.Devices;
import dev.dmlw.compiler.source.Options;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnalyzerTest {
    private static final Path MAIN = Path.of("main.dml").toAbsolutePath();
    private static final Path PART = Path.of("part.dml").toAbsolutePath();

    private static String bank(int registers, String body) {
        return "template counted is (field, write) { method write(uint64 v) { dev.total += lsb + reg.offset; default(v); } }\n"
                + "session uint64 total;\nbank b {\n"
                + IntStream.range(0, registers)
                        .mapToObj(n ->
                                "register r%d size 4 @ %d { field f @ [%d] %s }\n".formatted(n, 4 * n, n % 32, body))
                        .collect(Collectors.joining())
                + "}\n";
    }

    private static String c(String source, String... options) {
        return Devices.analyze(source, Devices.options(options))
                .generateC()
                .orElseThrow()
                .text();
    }

    @Test
    void unchangedFilesAreNotParsedAgainAndChangedOnesAre() {
        Analyzer analyzer = new Analyzer();
        String main = Devices.HEAD + "import \"part.dml\";";
        Snapshot before =
                analyzer.analyze(MAIN, Options.DEFAULT, Map.of(MAIN, main, PART, "dml 1.4; group old;"), () -> false);
        Snapshot after =
                analyzer.analyze(MAIN, Options.DEFAULT, Map.of(MAIN, main, PART, "dml 1.4; group fresh;"), () -> false);

        assertThat(after.files().getFirst()).isSameAs(before.files().getFirst());
        assertThat(Devices.objects(after)).containsExactly("fresh");
        assertThat(Devices.objects(before)).containsExactly("old");
    }

    @Test
    void theSnapshotIsKeptUntilAFileOrAnOptionChanges() {
        Analyzer analyzer = new Analyzer();
        Map<Path, String> texts = Map.of(MAIN, Devices.HEAD + "import \"part.dml\";", PART, "dml 1.4;");
        Snapshot first = analyzer.analyze(MAIN, Options.DEFAULT, texts, () -> false);

        assertThat(analyzer.analyze(MAIN, Options.DEFAULT, texts, () -> false)).isSameAs(first);
        assertThat(analyzer.analyze(MAIN, Devices.options("--noline"), texts, () -> false))
                .isNotSameAs(first);
        assertThat(Devices.marks(analyzer.analyze(
                        MAIN, Devices.options("--noline"), Map.of(MAIN, texts.get(MAIN)), () -> false)))
                .containsExactly("EIMPORT \"part.dml\"");
    }

    @Test
    void canBeCancelledPartWay() {
        AtomicInteger polls = new AtomicInteger();
        Map<Path, String> texts = Map.of(MAIN, Devices.HEAD + bank(100, ";"));

        // With the files parsed, one thread does all the polling.
        Analyzer analyzer = new Analyzer();
        analyzer.analyze(MAIN, Devices.options("--noline"), texts, () -> false);

        assertThatThrownBy(() -> analyzer.analyze(MAIN, Options.DEFAULT, texts, () -> polls.incrementAndGet() >= 150))
                .isInstanceOf(CancellationException.class);
        assertThat(polls).hasValue(150);
    }

    @Test
    void tellsDevicesFromOtherFiles() {
        Map<Path, String> texts = Map.of(MAIN, Devices.HEAD + "bank {", PART, "dml 1.4; // device x;");

        assertThat(Stream.of(MAIN, PART, Path.of("absent.dml")))
                .filteredOn(file -> new Analyzer().declaresDevice(file, texts))
                .containsExactly(MAIN);
    }

    @Test
    void theSameInputGivesTheSameBytesFromAnyThread() {
        Map<Path, String> texts =
                Map.of(MAIN, Devices.HEAD + "import \"utility.dml\"; is hreset;\n" + bank(40, "is counted;"));

        assertThat(IntStream.range(0, 6)
                        .parallel()
                        .mapToObj(run -> new Analyzer()
                                .analyze(MAIN, Options.DEFAULT, texts, () -> false)
                                .generateC()
                                .orElseThrow()
                                .text())
                        .distinct())
                .hasSize(1);
    }

    @Test
    void aTemplatesMethodIsOneFunctionForAllItsObjects() {
        assertThat(c(bank(300, "is counted;"))
                        .lines()
                        .filter(line -> line.matches("static void m_\\w*counted__write\\w*\\(.*\\{")))
                .hasSize(1);
    }

    @Test
    void aRegisterCostsTableRowsAndAnArrayElementNothing() {
        int perRegister = (c(bank(1100, "is counted;")).length()
                        - c(bank(100, "is counted;")).length())
                / 1000;
        IntFunction<Integer> array = size ->
                c("bank b { register r[i < " + size + "] size 4 @ 4 * i; }").length();

        assertThat(perRegister).isLessThan(200);
        assertThat(array.apply(100_000) - array.apply(10)).isLessThan(100);
    }

    @Test
    void lineDirectivesLeadToTheDmlAndBackUnlessTurnedOff() {
        String source = "session int x;\nmethod init() {\n\n    x = 471;\n}\n";
        List<String> lines = c(source).lines().toList();
        int statement = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).contains("471"))
                .findFirst()
                .orElseThrow();

        assertThat(lines.get(statement - 1)).isEqualTo("#line 6");
        assertThat(IntStream.range(0, lines.size()).filter(i -> lines.get(i).endsWith("\"example.c\"")))
                .isNotEmpty()
                .allSatisfy(i -> assertThat(lines.get(i)).isEqualTo("#line " + (i + 2) + " \"example.c\""));
        assertThat(c(source, "--noline")).doesNotContain("#line");
    }
}
