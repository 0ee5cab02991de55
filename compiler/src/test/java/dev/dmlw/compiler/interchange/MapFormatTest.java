package dev.dmlw.compiler.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import dev.dmlw.compiler.regmap.Repeated;
import dev.dmlw.compiler.source.SourceFile;
import dev.dmlw.compiler.source.Span;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class MapFormatTest {
    private static final Span PLACE = new Span(SourceFile.builtIn("test.dml", ""), 0, 0);
    private static final Register CTRL =
            register("ctrl", 4, 4, 0x21, "Control", field("enable", 0, 0, 1, "Count down"), field("mode", 6, 4, 2, ""));

    @Test
    void csvHasARowPerRegisterAndFieldWithArraysExpanded() throws IOException {
        Repeated<Register> lanes =
                new Repeated<>("lane[2]", 2, i -> register("lane[" + i + "]", 16 + 8 * i, 8, -1, ""));
        Repeated<Register> none = new Repeated<>("none[0]", 0, i -> CTRL);
        Register hidden = new Register("hidden", OptionalLong.empty(), 1, 0, "read_only", "", PLACE, List.of());

        assertThat(print(MapFormat.CSV, map(List.of(one(CTRL), none, lanes, one(hidden)))))
                .isEqualTo("""
                bank,register,offset,size,field,msb,lsb,reset,access,description
                regs,ctrl,0x4,4,,31,0,0x21,read_write,Control
                regs,ctrl,0x4,4,enable,0,0,0x1,read_write,Count down
                regs,ctrl,0x4,4,mode,6,4,0x2,read_write,
                regs,lane[0],0x10,8,,63,0,0xffffffffffffffff,read_write,
                regs,lane[1],0x18,8,,63,0,0xffffffffffffffff,read_write,
                regs,hidden,,1,,7,0,0x0,read_only,
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", "  =1"})
    void csvKeepsFormulasInert(String description) throws IOException {
        assertThat(print(MapFormat.CSV, described(description))).endsWith(",read_write,'" + description + "\n");
    }

    @Test
    void csvQuotesSeparatorsQuotesAndLineBreaks() throws IOException {
        assertThat(print(MapFormat.CSV, described("a, \"b\"\nc"))).endsWith(",\"a, \"\"b\"\"\nc\"\n");
    }

    @Test
    void textAlignsColumns() throws IOException {
        assertThat(print(MapFormat.TEXT, map(List.of(one(CTRL))))).isEqualTo("""
                device timer

                bank regs (little-endian)
                  offset  name      bits   reset       access      description
                  0x0004  ctrl      32     0x00000021  read_write  Control
                            enable  [0]    0x1         read_write  Count down
                            mode    [6:4]  0x2         read_write
                """);
    }

    @Test
    void textCannotDriveTheTerminal() throws IOException {
        assertThat(print(MapFormat.TEXT, described("a\033[2Jb\nc"))).endsWith("a [2Jb c\n");
    }

    @Test
    void jsonIsVersionedAndEscaped() throws IOException {
        assertThat(print(MapFormat.JSON, described("\"a\\\n\t")))
                .contains("\"version\": 1,", "\"offset\": \"0x0\"", "\"description\": \"\\\"a\\\\\\n\\u0009\"");
    }

    @Test
    void htmlShowsMarkupAsText() throws IOException {
        String hostile = "<script>\"&";
        Register register = register("r", 0, 1, 0, hostile, field("f", 3, 2, 0, hostile));

        assertThat(print(MapFormat.HTML, map(List.of(one(register)))))
                .containsOnlyOnce("<script")
                .contains("<p>&lt;script&gt;&quot;&amp;</p>", "<td>&lt;script&gt;&quot;&amp;</td>")
                .contains("data-words=\"r &lt;script&gt;&quot;&amp; f ", "<rect class=\"field\" x=\"112\"");
    }

    @Test
    void theSvgIsXmlInWhichMarkupIsText() throws Exception {
        Register register = register("r", 0, 8, 0, "</svg>\u0001&", field("f", 40, 2, 0, ""));

        var picture = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(print(MapFormat.SVG, map(List.of(one(register)))))));

        assertThat(picture.getDocumentElement().getTextContent()).contains("</svg> &", "byte +7");
        assertThat(picture.getElementsByTagName("rect").getLength()).isEqualTo(4);
    }

    @Test
    void headerCompilesToTheRightValuesWhateverTheNamesAndDescriptions(@TempDir Path folder) throws Exception {
        String hostile = "*/ #error /* /*/ ??/\n#error \\";
        Register wide = register("a[1].b", 1L << 40, 8, -1, hostile, field("all", 63, 0, -1, hostile));
        Register clash = register("A_1_b", 8, 4, 0, "");
        Path source = Files.writeString(
                folder.resolve("use.c"), print(MapFormat.C, map(List.of(one(CTRL), one(wide), one(clash)))) + """
                _Static_assert(TIMER_REGS_CTRL_OFFSET == 4 && TIMER_REGS_CTRL_RESET == 0x21, "register");
                _Static_assert(TIMER_REGS_CTRL_MODE_MASK == 0x70 && TIMER_REGS_CTRL_MODE_SHIFT == 4, "field");
                _Static_assert(TIMER_REGS_A_1_B_OFFSET == 1ull << 40 && TIMER_REGS_A_1_B_ALL_MASK == ~0ull, "wide");
                _Static_assert(TIMER_REGS_A_1_B_2_OFFSET == 8, "same C name");
                """);

        Process cc = new ProcessBuilder("cc", "-std=c11", "-Wall", "-Werror", "-fsyntax-only", source.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(cc.getInputStream()).hasContent("");
        assertThat(cc.waitFor()).isZero();
    }

    @Test
    void bitRunsCoverGapsAndSplitAtTheEdgesOfTheRange() {
        assertThat(BitRun.of(CTRL, 5, 0))
                .extracting(run -> run.msb() + ":" + run.lsb() + run.title(CTRL))
                .containsExactly("5:4mode", "3:1", "0:0enable");
    }

    private static String print(MapFormat format, RegisterMap map) throws IOException {
        StringWriter out = new StringWriter();
        format.write(map, out);
        return out.toString();
    }

    private static RegisterMap described(String description) {
        return map(List.of(one(register("r", 0, 1, 0, description))));
    }

    private static RegisterMap map(List<Repeated<Register>> registers) {
        Bank bank = new Bank("regs", false, false, "", PLACE, registers);
        return new RegisterMap("timer", List.of(new Repeated<>("regs", 1, i -> bank)));
    }

    private static Repeated<Register> one(Register register) {
        return new Repeated<>(register.name(), 1, i -> register);
    }

    private static Register register(String name, long offset, int size, long reset, String text, Field... fields) {
        return new Register(name, OptionalLong.of(offset), size, reset, "read_write", text, PLACE, List.of(fields));
    }

    private static Field field(String name, int msb, int lsb, long reset, String description) {
        return new Field(name, msb, lsb, reset, "read_write", description, PLACE);
    }
}
