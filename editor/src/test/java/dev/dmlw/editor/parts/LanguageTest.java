package dev.dmlw.editor.parts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.editor.document.StyleRun;
import java.util.List;
import org.junit.jupiter.api.Test;

class LanguageTest {
    @Test
    void dmlIsColouredByTheCompilersTokens() {
        assertThat(runs("a.dml", "saved uint8 x = 0x1f; /* \"no\" */ #if (\"//\")"))
                .containsExactly(
                        "keyword saved",
                        "type uint8",
                        "number 0x1f",
                        "comment /* \"no\" */",
                        "directive #if",
                        "string \"//\"");
    }

    @Test
    void cHasItsOwnKeywordsAndQuietLineDirectives() {
        assertThat(runs("a.c", "#include <a.h>\n#line 3 \"a.dml\"\nstatic uint8 bank1 = '\\'' + 2; /* open"))
                .containsExactly(
                        "directive #include",
                        "comment #line 3 \"a.dml\"",
                        "keyword static",
                        "type uint8",
                        "string '\\''",
                        "number 2",
                        "comment /* open");
    }

    @Test
    void aHugeCStringIsOneRun() {
        assertThat(Language.runs(CTokens.of("\"" + "\\n".repeat(200_000) + "\"")))
                .containsExactly(new StyleRun(0, 400_002, "string"));
    }

    private static List<String> runs(String name, String text) {
        return Language.runs(Language.of(name).tokenizer().apply(text)).stream()
                .map(run -> run.styleClass() + " " + text.substring(run.start(), run.end()))
                .toList();
    }
}
