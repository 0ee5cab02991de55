package dev.dmlw.compiler.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XmlEncodingTest {
    @TempDir
    Path folder;

    private Path write(String declared, String text, Charset charset) throws IOException {
        return Files.writeString(
                folder.resolve("chip.svd"),
                "<?xml version='1.0' encoding='" + declared + "'?><a>" + text + "</a>",
                charset);
    }

    @ParameterizedTest
    @CsvSource({"EUC-KR, 타이머", "GBK, 定时器", "Shift_JIS, タイマー", "ISO-8859-2, časovač", "UTF-8, Größe", "UTF-16, Größe"})
    void theDeclaredEncodingIsUsed(String encoding, String text) throws IOException, SourceException {
        assertThat(DecodedText.readXml(write(encoding, text, Charset.forName(encoding)))
                        .text())
                .endsWith("<a>" + text + "</a>");
    }

    @Test
    void anUnknownEncodingIsNamed() throws IOException {
        Path file = write("EBCDIC-9", "", StandardCharsets.UTF_8);

        assertThatThrownBy(() -> DecodedText.readXml(file))
                .hasMessageStartingWith("its encoding, EBCDIC-9, is not known");
    }
}
