package dev.dmlw.compiler.port;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.syntax.Token;
import dev.dmlw.compiler.syntax.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded changes to all the DML 1.2 of the other tests. */
class PortPropertiesTest {
    private static List<String> samples() {
        return Stream.concat(
                        ConversionTest.conversions().stream().map(it -> it.get()[0]),
                        CautionTest.places().stream().map(it -> it.get()[1]))
                .map(members -> Ports.HEAD + members)
                .toList();
    }

    private static List<String> words(String text, boolean comments) {
        return Tokenizer.tokens(text).stream()
                .filter(token -> (token.kind() == Token.Kind.COMMENT) == comments)
                .map(token -> text.substring(token.start(), token.end()))
                .filter(word -> !word.startsWith("// PORT"))
                .toList();
    }

    @Test
    void commentsAnywhereAreKeptInOrderAndChangeNothing() throws PortException {
        Random random = new Random(12);
        for (String sample : samples()) {
            StringBuilder text = new StringBuilder();
            for (String word : words(sample, false)) {
                text.append(word)
                        .append(List.of(" ", "\n", " /* c%d */ ", " // c%d\n", "\n/* c%d\n*/")
                                .get(random.nextInt(5))
                                .replace("%d", "" + text.length()));
            }
            Port port = Ports.whole(text.toString());
            PortedFile ported = port.files().getFirst();

            assertThat(words(ported.text(), true).stream()
                            .map(comment -> comment.replaceAll("\\s", ""))
                            .toList())
                    .as(ported.text())
                    .isEqualTo(words(text.toString(), true).stream()
                            .map(comment -> comment.replaceAll("\\s", ""))
                            .toList());
            assertThat(Ports.messages(port).isEmpty())
                    .as(ported.text())
                    .isEqualTo(Ports.messages(Ports.whole(sample)).isEmpty());
            assertThat(ported.notes().stream().map(Note::caution).collect(Collectors.toSet()))
                    .as(ported.text())
                    .isEqualTo(Ports.whole(sample).files().getFirst().notes().stream()
                            .map(Note::caution)
                            .collect(Collectors.toSet()));
            assertThat(ported.rows().stream()
                            .filter(row -> row.portedLine() > 0)
                            .map(Row::ported))
                    .containsExactlyElementsOf(ported.text().lines().toList());
        }
    }

    @Test
    void damagedCodeIsPortedOrRefusedWithItsErrors() {
        Random random = new Random(14);
        List<String> samples = samples();
        int ported = 0;
        for (int round = 0; round < 1500; round++) {
            List<String> words = new ArrayList<>(words(samples.get(random.nextInt(samples.size())), false));
            int place = 6 + random.nextInt(words.size() - 6);
            words.set(place, random.nextBoolean() ? "" : words.get(random.nextInt(words.size())));
            String text = String.join(" ", words);
            try {
                assertThat(Ports.whole(text).files().getFirst().text()).as(text).contains("dml 1.4");
                ported++;
            } catch (PortException refusal) {
                assertThat(refusal.errors()).as(text).isNotEmpty();
            }
        }
        assertThat(ported).isGreaterThan(100);
    }
}
