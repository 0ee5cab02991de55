package dev.dmlw.compiler.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.source.Options;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortFilesTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private static Port port(Path main, Path... includes) throws PortException {
        return Port.of(main, Options.DEFAULT.searchingFirst(List.of(includes)), Map.of());
    }

    @Test
    void theResultStandsAloneWhereverTheImportsWere() throws IOException, PortException {
        write("shared/up.dml", "dml 1.2; import \"./near.dml\"; constant UP = NEAR;");
        write("shared/near.dml", "constant NEAR = FAR + modern;");
        write("include/1.2/far.dml", "dml 1.2; constant FAR = 1;");
        write("include/modern.dml", "dml 1.4; param modern = 2;");
        Path main = write(
                "chip/main.dml",
                Ports.HEAD + "import \"../shared/up.dml\"; import \"far.dml\"; import \"modern.dml\";");
        Path out = folder.resolve("out");

        Port port = port(main, folder.resolve("include"));
        PortWriter.write(port, out, false);

        assertThat(port.files().stream().map(file -> file.place().toString()))
                .containsExactly(
                        "chip/main.dml", "shared/up.dml", "shared/near.dml", "chip/far.dml", "chip/modern.dml");
        assertThat(out.resolve("shared/near.dml")).hasContent("dml 1.4;\n\nparam NEAR = FAR + modern;");
        assertThat(new Analyzer().analyze(port.mainIn(out), Options.DEFAULT).diagnostics())
                .isEmpty();
    }

    @Test
    void anOriginalIsNeverWrittenOver() throws IOException, PortException {
        Path main = write("main.dml", Ports.HEAD);
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder);
        Port port = port(main);

        assertThatThrownBy(() -> PortWriter.write(port, link, true)).hasMessageContaining("is one of the originals");

        assertThat(main).hasContent(Ports.HEAD);
    }

    @Test
    void anEditedPortIsKeptUnlessItIsToBeReplaced() throws IOException, PortException {
        Port port = port(write("main.dml", Ports.HEAD));
        Path out = folder.resolve("out");
        PortWriter.write(port, out, false);
        PortWriter.write(port, out, false);
        Path edited = write("out/main.dml", "mended");

        assertThatThrownBy(() -> PortWriter.write(port, out, false)).hasMessageContaining("is there already");
        assertThat(edited).hasContent("mended");

        PortWriter.write(port, out, true);
        assertThat(edited).hasContent("dml 1.4;\ndevice old;\n");
    }

    @Test
    void encodingAndLineBreaksAreKept() throws IOException, PortException {
        Path main = Files.writeString(
                folder.resolve("main.dml"),
                "dml 1.2;\r\ndevice old; // Größe\r\nbank;\r\n",
                StandardCharsets.ISO_8859_1);

        PortWriter.write(port(main), folder.resolve("out"), false);

        String ported = Files.readString(folder.resolve("out/main.dml"), StandardCharsets.ISO_8859_1);
        assertThat(ported)
                .startsWith("dml 1.4;\r\ndevice old; // Größe\r\n// PORT(anonymous)")
                .doesNotContainPattern("[^\r]\n");
        assertThat(folder.resolve("out").resolve(PortWriter.REPORT)).content().contains("main.dml:3: anonymous: ");
    }

    @Test
    void whatCannotBePortedIsRefusedWithItsCause() throws IOException {
        Path modern = write("modern.dml", "dml 1.4; device modern;");
        write("broken.dml", "dml 1.2;\nmethod m { call ; }");
        Path importer = write("importer.dml", Ports.HEAD + "import \"broken.dml\";");

        assertThatThrownBy(() -> port(modern)).hasMessageContaining("is not DML 1.2");
        assertThatThrownBy(() -> port(folder.resolve("none.dml"))).hasMessageContaining("there is no such file");
        assertThatThrownBy(() -> port(importer))
                .isInstanceOfSatisfying(
                        PortException.class,
                        refusal -> assertThat(refusal.errors())
                                .singleElement()
                                .satisfies(error ->
                                        assertThat(error.span().place()).isEqualTo("broken.dml:2")));
    }

    @Test
    void rowsShowEachLineBesideWhatItBecame() throws PortException {
        List<Row> rows = Ports.of("import \"io-memory.dml\";\n// Why.\nmethod m -> (int a, int b) {\n    a = 1;\n}\n")
                .files()
                .getFirst()
                .rows();

        assertThat(rows.stream()
                        .skip(2)
                        .map(row -> row.original().strip() + "|" + row.ported().strip()))
                .containsExactly(
                        "import \"io-memory.dml\";|",
                        "// Why.|// Why.",
                        "method m -> (int a, int b) {|method m() -> (int, int) {",
                        "|local int a;",
                        "|local int b;",
                        "a = 1;|a = 1;",
                        "|return (a, b);",
                        "}|}");
    }
}
