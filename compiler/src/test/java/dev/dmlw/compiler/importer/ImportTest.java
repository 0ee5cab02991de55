package dev.dmlw.compiler.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.analysis.Snapshot;
import dev.dmlw.compiler.hints.Hints;
import dev.dmlw.compiler.interchange.MapFormat;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.compiler.vendor.Description;
import dev.dmlw.compiler.vendor.DescriptionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest {
    @TempDir
    Path folder;

    private Translation translation;

    private static String svd(String peripherals) {
        return "<device><name>chip</name><size>16</size><resetValue>0x00ff</resetValue><peripherals>\n" + peripherals
                + "</peripherals></device>";
    }

    private static String registers(String xml) {
        return svd("<peripheral><name>P</name><baseAddress>0x4000</baseAddress><registers>" + xml
                + "</registers></peripheral>");
    }

    private static String fields(String xml) {
        return registers(
                "<register><name>R</name><addressOffset>0</addressOffset><fields>" + xml + "</fields></register>");
    }

    private ImportWriter.Outcome write(String xml) throws Exception {
        translation = Translation.of(Description.read(Files.writeString(folder.resolve("in.xml"), xml)), List.of());
        return ImportWriter.write(translation, folder);
    }

    /** The rows of the CSV map without their descriptions. */
    private List<String> rows(String xml) throws Exception {
        Snapshot snapshot = new Analyzer().analyze(write(xml).device(), Options.DEFAULT);
        assertThat(snapshot.diagnostics()).isEmpty();
        assertThat(Hints.of(snapshot)).isEmpty();
        return MapFormat.CSV
                .text(snapshot.registerMap())
                .lines()
                .skip(1)
                .map(row -> String.join(" ", List.of(row.split(",", -1)).subList(0, 9))
                        .replaceAll(" +", " "))
                .toList();
    }

    @Test
    void inheritsPropertiesAndFollowsDerivations() throws Exception {
        assertThat(rows(svd("""
                <peripheral><name>A</name><baseAddress>0x1000</baseAddress><access>read-only</access><registers>
                  <register><name>ONE</name><addressOffset>0</addressOffset></register>
                  <register derivedFrom="ONE"><name>TWO</name><addressOffset>4</addressOffset><size>32</size><resetValue>#101</resetValue></register>
                </registers></peripheral>
                <peripheral derivedFrom="A"><name>B</name><baseAddress>0x2000</baseAddress></peripheral>
                """)))
                .containsExactly(
                        "A ONE 0x0 2 15 0 0xff read_only",
                        "A TWO 0x4 4 31 0 0x5 read_only",
                        "B ONE 0x0 2 15 0 0xff read_only",
                        "B TWO 0x4 4 31 0 0x5 read_only");
        assertThat(translation.layout().get("a.dml"))
                .containsOnlyOnce("register ONE")
                .contains("bank B is a_registers");
    }

    @Test
    void keepsArraysAndClustersAndSpellsOutNamedElements() throws Exception {
        assertThat(rows(registers("""
                <cluster><name>CH[%s]</name><dim>2</dim><dimIncrement>0x10</dimIncrement><addressOffset>0x20</addressOffset>
                  <register><name>DATA[%s]</name><dim>2</dim><dimIncrement>2</dimIncrement><addressOffset>4</addressOffset></register>
                </cluster>
                <register><name>PORT%s</name><dim>2</dim><dimIncrement>2</dimIncrement><dimIndex>A,B</dimIndex><addressOffset>0</addressOffset></register>
                """)))
                .extracting(row -> row.replaceFirst(" 2 15 .*", ""))
                .containsExactlyInAnyOrder(
                        "P PORTA 0x0",
                        "P PORTB 0x2",
                        "P CH[0].DATA[0] 0x24",
                        "P CH[0].DATA[1] 0x26",
                        "P CH[1].DATA[0] 0x34",
                        "P CH[1].DATA[1] 0x36");
        assertThat(translation.layout().get("p.dml")).contains("group CH[").containsOnlyOnce("register DATA[");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<bitOffset>6</bitOffset><bitWidth>4</bitWidth>",
                "<lsb>6</lsb><msb>9</msb>",
                "<bitRange>[9:6]</bitRange>"
            })
    void readsEachWayToWriteABitRange(String range) throws Exception {
        assertThat(rows(fields("<field><name>F</name>" + range + "</field>")))
                .contains("P R 0x0 2 F 9 6 0x3 read_write");
    }

    @ParameterizedTest
    @CsvSource({
        "access, read-only, read_only", "access, write-only, write_only", "access, read-writeOnce, write_once",
        "modifiedWriteValues, oneToClear, write_1_clears", "modifiedWriteValues, oneToSet, write_1_only",
                "modifiedWriteValues, zeroToClear, write_0_only",
        "modifiedWriteValues, oneToToggle, write_1_toggles", "modifiedWriteValues, zeroToSet, write_0_sets",
                "modifiedWriteValues, clear, clear_on_write",
        "readAction, clear, clear_on_read", "readAction, set, set_on_read"
    })
    void givesEachEffectItsTemplate(String tag, String value, String template) throws Exception {
        assertThat(rows(fields("<field><name>F</name><bitRange>[0:0]</bitRange><%s>%s</%1$s></field>"
                                .formatted(tag, value)))
                        .getLast())
                .endsWith(" " + template);
    }

    @Test
    void listsWhatItCannotExpressAndKeepsDescriptionsText() throws Exception {
        List<String> rows = rows(registers("""
                <register><name>size</name><description>ends */ "here" \\ %} é</description><addressOffset>0</addressOffset><readAction>modifyExternal</readAction>
                  <fields><field><name>1ST</name><bitRange>[1:0]</bitRange><enumeratedValues>
                    <enumeratedValue><name>FAST</name><value>2</value></enumeratedValue></enumeratedValues></field></fields></register>
                <register><name>OTHER</name><alternateRegister>size</alternateRegister><addressOffset>0</addressOffset></register>
                """));

        assertThat(rows).anyMatch(row -> row.startsWith("P size_ 0x0")).anyMatch(row -> row.startsWith("P OTHER 2"));
        assertThat(String.join("\n", translation.omissions())).contains("size_", "OTHER", "effect on reading");
        assertThat(translation.layout().get("p.dml")).contains("FAST = ");
        assertThat(new Analyzer()
                        .analyze(folder.resolve("chip.dml"), Options.DEFAULT)
                        .registerMap()
                        .banks()
                        .getFirst()
                        .get(0)
                        .registers()
                        .getFirst()
                        .get(0)
                        .description())
                .isEqualTo("ends */ \"here\" \\ %} é");
    }

    @ParameterizedTest
    @CsvSource({"1, 0x4", "2, 0x4"})
    void countsWordsWhereTheUnitSaysSoUnlessTheOffsetsStepAsBytes(int step, String third) throws Exception {
        String three = IntStream.range(0, 3)
                .mapToObj(i ->
                        "<register><name>R%d</name><addressOffset>%d</addressOffset></register>".formatted(i, i * step))
                .collect(Collectors.joining());

        assertThat(rows(registers(three).replace("<size>", "<addressUnitBits>16</addressUnitBits><size>"))
                        .getLast())
                .startsWith("P R2 " + third);
        assertThat(translation.omissions()).hasSize(step - 1);
    }

    @Test
    void evaluatesTheExpressionsOfIpXact() throws Exception {
        assertThat(rows("""
                <i:component xmlns:i="http://www.accellera.org/XMLSchema/IPXACT/1685-2022"><i:name>block</i:name>
                <i:memoryMaps><i:memoryMap><i:name>map</i:name><i:addressBlock><i:name>main</i:name><i:baseAddress>'h100</i:baseAddress><i:range>256</i:range><i:width>32</i:width>
                  <i:registerFile><i:name>lane</i:name><i:array><i:dim>n</i:dim></i:array><i:addressOffset>1 &lt;&lt; $clog2(w)</i:addressOffset><i:range>8</i:range>
                    <i:register><i:name>r</i:name><i:addressOffset>w / 8</i:addressOffset><i:size>w</i:size>
                      <i:field><i:name>f</i:name><i:bitOffset>n &gt; 1 ? 4 : 0</i:bitOffset><i:bitWidth>4</i:bitWidth><i:resets><i:reset><i:value>4'b1010</i:value></i:reset></i:resets></i:field>
                </i:register></i:registerFile></i:addressBlock></i:memoryMap></i:memoryMaps>
                <i:parameters><i:parameter parameterId="w"><i:name>W</i:name><i:value>16 * n</i:value></i:parameter><i:parameter parameterId="n"><i:name>N</i:name><i:value>2</i:value></i:parameter></i:parameters>
                </i:component>
                """)).contains("map lane[1].r 0x12c 4 f 7 4 0xa read_write");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <peripheral><name>P</name></periphery> | in.xml:2: error: | peripheral
            <peripheral derivedFrom="Q"><name>P</name><baseAddress>0</baseAddress></peripheral> | in.xml:2: error: | Q
            <peripheral derivedFrom="P"><name>P</name><baseAddress>0</baseAddress></peripheral> | in.xml:2: error: | 'P'
            <peripheral><name>P</name><baseAddress>lots</baseAddress></peripheral> | in.xml:2: error: | lots
            """)
    void namesTheLineAndCauseOfAMistake(String peripheral, String place, String cause) {
        assertThatThrownBy(() -> write(svd(peripheral)))
                .isInstanceOf(DescriptionException.class)
                .hasMessageContainingAll(place, cause);
    }

    @Test
    void neverReadsAnExternalEntity() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "CONTENT_OF_THE_OTHER_FILE");
        String xml = "<!DOCTYPE device [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>\n"
                + registers(
                        "<register><name>R</name><description>&e;</description><addressOffset>0</addressOffset></register>");

        assertThatThrownBy(() -> write(xml))
                .isInstanceOf(DescriptionException.class)
                .hasMessageNotContaining("CONTENT_OF")
                .hasMessageContaining("entit");
    }

    @Test
    void importingAgainLosesNothingThatWasWritten() throws Exception {
        Path device = write(fields("")).device();
        Files.writeString(device, "bank P { register R { param init_val = 3; } }\n", StandardOpenOption.APPEND);
        String behaviour = Files.readString(device);
        Path layout = folder.resolve("chip_layout/p.dml");
        Files.writeString(layout, "// mine\n", StandardOpenOption.APPEND);

        ImportWriter.Outcome again = write(fields("<field><name>NEW</name><bitRange>[0:0]</bitRange></field>"));

        assertThat(device).hasContent(behaviour);
        assertThat(layout).content().contains("field NEW");
        assertThat(folder.resolve("chip_layout/p.dml.edited")).content().endsWith("// mine\n");
        assertThat(again.remarks()).anyMatch(remark -> remark.contains("p.dml.edited"));
    }
}
