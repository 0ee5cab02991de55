package dev.dmlw.sim.assist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.assist.Assistant;
import dev.dmlw.compiler.assist.Completion;
import dev.dmlw.compiler.files.Folders;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioAnalysisTest {
    private static final Analyzer ANALYZER = new Analyzer();

    private static ScenarioAnalysis analyze(Path file, String text) {
        return ScenarioAnalysis.of(
                SourceFile.of(file, text), Map.of(), device -> ANALYZER.analyze(device, Options.DEFAULT));
    }

    private static ScenarioAnalysis countdown(String text) {
        return analyze(Path.of("../examples/countdown/countdown.dmls"), text);
    }

    @Test
    void everyBadLineIsAProblem() {
        assertThat(countdown("step\n  jump 3\nwrite regs.ctlr 1\nread regs.ctrl.enable\nrepeat 2")
                        .problems())
                .extracting(problem -> problem.span().text())
                .containsExactlyInAnyOrder("jump 3", "write regs.ctlr 1", "repeat 2");
        assertThat(countdown("read regs.ctlr").problems().getFirst().message()).endsWith("did you mean 'regs.ctrl'?");
        assertThat(countdown("load missing.dml").problems().getFirst().message())
                .startsWith("there is no file");
    }

    @Test
    void theScenariosThatPassHaveNoProblem() throws IOException {
        for (String folder : List.of("../examples", "src/test/resources")) {
            for (Path file : Folders.filesEndingIn(".dmls", Path.of(folder))) {
                assertThat(analyze(file, Files.readString(file)).problems())
                        .as("%s", file)
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "wri, write",
        "write rel, regs.reload",
        "read regs.ctrl.per, periodic",
        "probe i, irq",
        "run 5 cy, cycles"
    })
    void completes(String line, String first) {
        assertThat(countdown("").assistant(line).completions(line.length()))
                .first()
                .extracting(Completion::label)
                .isEqualTo(first);
    }

    @Test
    void severalDevicesAreNamedByTheirInstances() {
        String text = "load dma.dml as first\nload intc.dml\nread first.regs.sou";

        Assistant assistant = analyze(Path.of("src/test/resources/systems/copying/new.dmls"), text)
                .assistant(text);

        assertThat(assistant.completions(text.length()))
                .extracting(Completion::label)
                .containsExactly("source");
    }

    @Test
    void onlyTheFixedWordsOfALineAreColoured() {
        assertThat(ScenarioTokens.of("expect log error \"#\" # run\nwrite step 0x1").stream()
                        .map(token -> token.kind().name()))
                .containsExactly("KEYWORD", "TYPE", "TYPE", "STRING", "COMMENT", "KEYWORD", "IDENTIFIER", "NUMBER");
    }
}
