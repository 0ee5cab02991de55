package dev.dmlw.visualizer.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.analysis.Analyzer;
import dev.dmlw.compiler.ranks.Accounts;
import dev.dmlw.compiler.ranks.RankGraph;
import dev.dmlw.compiler.ranks.Topic;
import dev.dmlw.compiler.source.Options;
import dev.dmlw.visualizer.ranks.RankState;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xml.sax.InputSource;

class GraphLayoutTest {
    private static final String PAIR = """
            template base { method m() default {} }
            template a is base { method m() default { default(); } }
            template b is base { method m() default { default(); } }
            """;

    static Stream<String> devices() {
        Random random = new Random(3);
        String hundred = IntStream.range(1, 100)
                .mapToObj(i -> "template t%d is (t%d, t%d) { %s }\n"
                        .formatted(i, random.nextInt(i), random.nextInt(i), i % 9 == 0 ? "method m() default {}" : ""))
                .collect(Collectors.joining());
        return Stream.of(
                PAIR + "group g is (a, b);",
                PAIR
                        + "template both is (a, b) { method m() default { this.templates.a.m(); this.templates.b.m(); } } group g is both;",
                PAIR
                        + "template c is b { method m() default { default(); } } template d { method m() default {} } group g is (a, c, d);",
                "template a is b {} template b is c {} template c is a {} group g;",
                "template a is a {} group g;",
                "template t0 { method m() default {} }\n" + hundred + "group g is (t99, t90, t81, t72);");
    }

    private static Drawing draw(String code, RankGraph.Scope scope) {
        Path file = Path.of("a<&b.dml").toAbsolutePath();
        Accounts accounts = Accounts.of(
                new Analyzer().analyze(file, Options.DEFAULT, Map.of(file, "dml 1.4; device d;" + code), () -> false));
        return RankState.of(
                        accounts,
                        new Topic.OfMember("g", "m")
                                .in(accounts)
                                .or(() -> Optional.of(
                                        accounts.of(accounts.conflicts().getFirst()))),
                        scope)
                .drawing();
    }

    @ParameterizedTest
    @MethodSource("devices")
    void nothingOverlapsAndAHigherRankIsAbove(String code) {
        for (RankGraph.Scope scope : RankGraph.Scope.values()) {
            Drawing drawing = draw(code, scope);
            List<Drawing.Area> areas = Stream.concat(
                            drawing.boxes().stream().map(Drawing.Box::area),
                            drawing.lines().stream()
                                    .filter(line -> !line.text().isEmpty())
                                    .map(Drawing.Line::label))
                    .toList();
            assertThat(areas)
                    .hasSizeGreaterThan(1)
                    .allMatch(area -> areas.stream().filter(area::overlaps).count() == 1);
            for (Drawing.Box upper : drawing.boxes()) {
                assertThat(drawing.boxes())
                        .filteredOn(
                                box -> upper.node().rank().outranks(box.node().rank()))
                        .allMatch(box -> box.area().y() > upper.area().y());
            }
        }
    }

    @Test
    void theSvgShowsTheMissingEdgeAndKeepsNamesText() throws Exception {
        String svg = GraphSvg.of("g.m", draw(PAIR + "group g is (a, b);", RankGraph.Scope.MEMBER));

        assertThat(DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(new InputSource(new StringReader(svg)))
                        .getDocumentElement()
                        .getTextContent())
                .contains("file a<&b.dml", "template a", "in conflict", "no edge", "default()");
    }
}
