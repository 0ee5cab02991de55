package dev.dmlw.sim.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.diagnostics.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** What the library's ranks and fixed parameters allow and refuse. The verdicts are those of Intel's compiler. */
class LibraryRulesTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/behaviour/library/verdicts.txt", delimiter = '|')
    void givesTheVerdict(String verdict, String source, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("d.dml"), "dml 1.4; device d; import \"utility.dml\"; " + source);
        assertThat(new Subject(file)
                        .analyze().diagnostics().stream()
                                .filter(Diagnostic::isError)
                                .map(error -> error.tag().name())
                                .findFirst()
                                .orElse("legal"))
                .isEqualTo(verdict);
    }
}
