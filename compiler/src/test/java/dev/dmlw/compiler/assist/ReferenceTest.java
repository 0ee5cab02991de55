package dev.dmlw.compiler.assist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.Devices;
import dev.dmlw.compiler.diagnostics.Tag;
import dev.dmlw.compiler.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceTest {
    private static final Reference REFERENCE = Reference.load();

    private static Stream<Reference.Article> of(Reference.Kind kind) {
        return REFERENCE.articles().stream().filter(article -> article.kind() == kind);
    }

    static Stream<String> examples() {
        return of(Reference.Kind.KEYWORD)
                .map(Reference.Article::code)
                .filter(code -> !code.isEmpty())
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theExampleOfAKeywordCompiles(String code) {
        assertThat(Devices.marks(code)).isEmpty();
    }

    @Test
    void everyKeywordOfTheGrammarHasAnArticle() throws IOException {
        String grammar = Files.readString(
                Folders.filesEndingIn("DmlLexer.g4", Path.of("src/main")).getFirst());
        List<String> keywords = Pattern.compile("(?m)^[A-Z_]+\\s*:\\s*'(#?[a-z_]+)';")
                .matcher(grammar)
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(keywords)
                .hasSizeGreaterThan(70)
                .isSubsetOf(
                        of(Reference.Kind.KEYWORD).map(Reference.Article::name).toList());
    }

    @Test
    void everyTemplateAndMessageIsExplained() {
        assertThat(of(Reference.Kind.TEMPLATE)
                        .filter(article ->
                                article.text().lines().findFirst().orElse("").isBlank())
                        .map(Reference.Article::name))
                .isEmpty();
        assertThat(of(Reference.Kind.MESSAGE)).hasSize(Tag.values().length);
        assertThat(REFERENCE
                        .find("write_1_clears", Reference.Kind.KEYWORD)
                        .orElseThrow()
                        .text())
                .contains("utility.dml");
    }

    @Test
    void aNameThatIsBothGivesThePreferredKindAndASearchPutsNamesFirst() {
        assertThat(REFERENCE
                        .find("register", Reference.Kind.TEMPLATE)
                        .orElseThrow()
                        .code())
                .contains("method read_register");
        assertThat(REFERENCE
                        .find("register", Reference.Kind.KEYWORD)
                        .orElseThrow()
                        .kind())
                .isEqualTo(Reference.Kind.KEYWORD);
        assertThat(REFERENCE.search("SAVED"))
                .extracting(Reference.Article::name)
                .startsWith("saved", "ESAVEDCONST");
    }
}
