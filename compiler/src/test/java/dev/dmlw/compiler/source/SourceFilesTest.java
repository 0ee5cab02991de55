package dev.dmlw.compiler.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.util.stream.Stream;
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
        "UTF-8, false, CR",
        "UTF-16LE, false, LF",
        "UTF-16BE, false, CRLF",
        "windows-1252, false, CRLF"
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
    void aCharacterThatTheEncodingLacksIsNotStoredAsAnother() throws SourceException {
        DecodedText legacy = DecodedText.decode(Path.of("d.dml"), DEVICE.getBytes(StandardCharsets.ISO_8859_1));

        assertThatThrownBy(() -> legacy.encode("5 Ω")).hasMessageContaining("windows-1252, has no U+03A9");
    }

    @Test
    void eachLineOfAFileWithMixedBreaksKeepsItsOwn() throws Exception {
        DecodedText mixed =
                DecodedText.decode(Path.of("d.dml"), "a\r\nb\nc\r\nd\r\ne\n".getBytes(StandardCharsets.UTF_8));

        assertThat(mixed.encode("new\na\nB\nd\ne\n"))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("new\r\na\r\nB\nd\r\ne\n");
    }

    @Test
    void theTableOfContentsIsTheLibrary() throws IOException {
        Path library = Path.of("src/main/resources/dev/dmlw/compiler/library");
        try (Stream<Path> files = Files.walk(library)) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> library.relativize(file).toString())
                            .filter(name -> !name.matches("builtins/.*|utility/.*|dml-builtins.dml")))
                    .containsExactlyInAnyOrderElementsOf(LibraryFiles.IMPORTABLE);
        }
    }

    @Test
    void namesTheLineAndByteOfDamagedUtf8() throws IOException {
        assertThat(analyze((DEVICE + "// \u00c3\u00a4").getBytes(StandardCharsets.ISO_8859_1))
                        .diagnostics())
                .singleElement()
                .satisfies(message -> {
                    assertThat(message.span().line()).isEqualTo(3);
                    assertThat(message.message()).contains("0xe4", "save the file as UTF-8");
                });
    }

    @Test
    void anImportedFilesEncodingIsASyntaxErrorInThatFile() throws IOException {
        Files.writeString(folder.resolve("part.dml"), "dml 1.4;\n// caf\u0081", StandardCharsets.ISO_8859_1);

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
