package dev.dmlw.compiler.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.Devices;
import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.DeviceNode;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.diagnostics.Tag;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceFilesTest {
    private static final String DEVICE = Devices.HEAD + "bank b \"Zähler\" {\n}\n";

    @TempDir
    Path folder;

    private Snapshot analyze(byte[] bytes) throws IOException {
        return new Analyzer().analyze(Files.write(folder.resolve("d.dml"), bytes), Options.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, LF",
        "UTF-8, true, CRLF",
        "UTF-16LE, true, CRLF",
        "UTF-16BE, true, LF",
        "UTF-8, false, CR"
    })
    void readsEveryFormAlikeAndWritesItBack(String charset, boolean marked, String breaks) throws Exception {
        String stored = (marked ? "\uFEFF" : "")
                + DEVICE.replace("\n", breaks.replace("CR", "\r").replace("LF", "\n"));
        byte[] bytes = stored.getBytes(Charset.forName(charset));

        assertThat(analyze(bytes).registerMap().banks().getFirst().get(0).description())
                .isEqualTo("Zähler");
        assertThat(DecodedText.decode(Path.of("device.dml"), bytes).encode(DEVICE))
                .isEqualTo(bytes);
    }

    @Test
    void namesTheLineAndByteOfALegacyEncoding() throws IOException {
        assertThat(analyze(DEVICE.getBytes(StandardCharsets.ISO_8859_1)).diagnostics())
                .singleElement()
                .satisfies(message -> {
                    assertThat(message.span().line()).isEqualTo(3);
                    assertThat(message.message()).contains("0xe4", "save the file as UTF-8");
                });
    }

    @Test
    void anImportedFilesEncodingIsASyntaxErrorInThatFile() throws IOException {
        Files.writeString(folder.resolve("part.dml"), "dml 1.4;\n// café", StandardCharsets.ISO_8859_1);

        assertThat(analyze("dml 1.4; device d; import \"part.dml\";".getBytes(StandardCharsets.UTF_8))
                        .diagnostics())
                .singleElement()
                .satisfies(message -> {
                    assertThat(message.tag()).isEqualTo(Tag.ESYNTAX);
                    assertThat(message.span().file().name()).endsWith("part.dml");
                    assertThat(message.span().line()).isEqualTo(2);
                    assertThat(message.span().column()).isEqualTo(7);
                });
    }

    @Test
    void aFolderIsNoDevice() {
        assertThat(new Analyzer()
                        .analyze(folder, Options.DEFAULT)
                        .diagnostics()
                        .getFirst()
                        .message())
                .endsWith("it is a folder");
    }

    @Test
    void aFileIsImportedOnceUnderAnySpelling() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("sub")).resolve("once.dml"), "dml 1.4; session int only;");
        Files.createSymbolicLink(folder.resolve("link.dml"), folder.resolve("sub/once.dml"));
        String imports = "import \"sub/once.dml\"; import \"./sub/../sub/once.dml\"; import \"link.dml\";";

        assertThat(analyze((Devices.HEAD + imports).getBytes(StandardCharsets.UTF_8))
                        .diagnostics())
                .isEmpty();
    }

    @Test
    void includeFoldersComeBeforeTheDevicesOwnAndRelativeImportsIgnoreThem() {
        Snapshot snapshot = Devices.analyze("""
                import "part.dml";
                import "./near.dml";
                // ---- part.dml
                dml 1.4; group beside;
                // ---- near.dml
                dml 1.4; group near;
                // ---- include/1.4/part.dml
                dml 1.4; group included;
                // ---- include/near.dml
                dml 1.4; group far;
                """, Devices.options("-Iinclude"));

        assertThat(Devices.objects(snapshot)).containsExactly("included", "near");
    }

    @Test
    void anImportCannotLeaveTheLibraryForOtherResources() {
        assertThat(Devices.onlyMessage("import \"x/../../diagnostics/catalogue.txt\";")
                        .tag())
                .isEqualTo(Tag.EIMPORT);
    }

    @Test
    void definitionsOnTheCommandLineOutrankTheFiles() {
        Snapshot snapshot =
                Devices.analyze("param lanes default 1; group lane[i < lanes];", Devices.options("-Dlanes=4"));

        assertThat(snapshot.device().orElseThrow().children())
                .extracting(DeviceNode::label)
                .containsExactly("lane[4]");
    }
}
