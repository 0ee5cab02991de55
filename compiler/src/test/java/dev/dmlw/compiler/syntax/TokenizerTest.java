package dev.dmlw.compiler.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TokenizerTest {
    private static List<String> tokens(String text) {
        return Tokenizer.tokens(text).stream()
                .map(token -> token.kind() + " " + text.substring(token.start(), token.end()))
                .toList();
    }

    @Test
    void classifiesEachKindOfToken() {
        assertThat(tokens("#if (r.size) local uint24_be_t x = 0b1_0 + 'a'; %{ c %} // note"))
                .containsExactly(
                        "DIRECTIVE #if",
                        "OPERATOR (",
                        "IDENTIFIER r",
                        "OPERATOR .",
                        "IDENTIFIER size",
                        "OPERATOR )",
                        "KEYWORD local",
                        "TYPE uint24_be_t",
                        "IDENTIFIER x",
                        "OPERATOR =",
                        "NUMBER 0b1_0",
                        "OPERATOR +",
                        "STRING 'a'",
                        "OPERATOR ;",
                        "C_CODE %{ c %}",
                        "COMMENT // note");
    }

    @Test
    void countsOffsetsAsEditorsDo() {
        assertThat(tokens("/* 😀 */ bank 😀")).containsExactly("COMMENT /* 😀 */", "KEYWORD bank", "INVALID 😀");
    }

    @Test
    void keepsTheLookOfWhatIsStillOpen() {
        assertThat(tokens("\"half\nbank /* rest\nbank"))
                .containsExactly("STRING \"half", "KEYWORD bank", "COMMENT /* rest\nbank");
    }
}
