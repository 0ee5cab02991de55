package dev.dmlw.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.app.system.FaultLog;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class TestCommandTest {
    private static final String BANK = "bank b { register r size 1 @ 0; }";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int dmlw(String... arguments) {
        return new Cli(new Terminal(out, new PrintWriter(err)), new FaultLog(folder), path -> {}).run(arguments);
    }

    private Path scenario(String name, String device, String lines) throws IOException {
        Path file = folder.resolve(name + ".dmls");
        Files.createDirectories(file.getParent());
        Files.writeString(folder.resolve(name + ".dml"), "dml 1.4;\ndevice d;\n" + device);
        return Files.writeString(file, lines);
    }

    @Test
    void playsEachScenarioOnceAndSkipsHiddenFolders() throws IOException {
        Path good = scenario("deep/good", BANK, "write b.r 5\nread b.r == 5");
        scenario(".hidden/bad", BANK, "read b.r == 1");

        assertThat(dmlw("test", folder.toString(), good.toString())).isZero();

        assertThat(out).hasToString("passed  " + good + "\n1 of 1 passed\n");
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void goesOnAfterFailuresAndReportsThemAsXml() throws Exception {
        scenario("a <&\">", BANK + "method init() { log info: \"]]> <b>\\x01\"; }", "read b.r == 1");
        scenario("b", "method init() { nothing(); }", "");
        Files.writeString(folder.resolve("c.dmls"), "step");
        scenario("d", BANK, "");
        Path report = folder.resolve("reports/junit.xml");

        assertThat(dmlw("test", "--junit", report.toString(), folder.toString()))
                .isEqualTo(2);

        assertThat(out.toString())
                .contains("failed  ", "    [obj info] ]]> <b>", "broken  ")
                .endsWith("1 of 4 passed\n");
        assertThat(err.toString())
                .contains(".dmls:1: error: b.r: wanted", "EIDENT", "c.dml, and there is no such file");
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(report.toFile())
                .getDocumentElement();
        assertThat(suite.getAttribute("tests") + suite.getAttribute("failures") + suite.getAttribute("errors"))
                .isEqualTo("412");
        Element first = (Element) suite.getElementsByTagName("testcase").item(0);
        assertThat(first.getAttribute("name")).endsWith("a <&\">.dmls");
        assertThat(((Element) first.getFirstChild()).getAttribute("message")).contains("b.r: wanted");
        assertThat(first.getLastChild().getTextContent()).isEqualTo("[obj info] ]]> <b>\uFFFD\n");
    }

    @Test
    void anEndlessScenarioFailsAtItsLineAndKeepsOnlyItsLastOutput() throws IOException {
        Path endless = scenario(
                "endless",
                "bank b { register r size 1 @ 0 is write { method write(uint64 v) { while (true) log info: \"%2000s\", \"x\"; } } }",
                "read b.r == 0\nwrite b.r 1");

        assertThat(dmlw("test", "--timeout=3", endless.toString())).isEqualTo(1);

        assertThat(err.toString()).startsWith(endless + ":2: error: the scenario had not ended after 3 s");
        assertThat(out.toString()).contains("earlier output is left out").hasSizeLessThan(200_000);
    }

    @Test
    void refusesWhatIsNoScenarioAndNeverWritesOverOne() throws IOException {
        assertThat(dmlw("test", folder.toString())).isEqualTo(2);
        Path file = scenario("d", BANK, "step");
        assertThat(dmlw("test", folder.resolve("d.dml").toString())).isEqualTo(2);
        assertThat(dmlw("test", folder.resolve("gone").toString())).isEqualTo(2);
        assertThat(dmlw("test", "--junit", file.toString(), folder.toString())).isEqualTo(2);

        assertThat(err.toString())
                .containsSubsequence("found no scenario", "is not a scenario", "no file or folder", "names a source");
        assertThat(file).hasContent("step");
    }
}
