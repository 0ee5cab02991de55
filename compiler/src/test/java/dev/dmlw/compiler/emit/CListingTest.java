package dev.dmlw.compiler.emit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dmlw.compiler.Devices;
import dev.dmlw.compiler.analysis.Snapshot;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CListingTest {
    private final Snapshot snapshot = Devices.analyze("""
            header %{
            #define ANSWER 42
            %}
            session int seen;
            method init() {
                seen = 0x3039;
            }
            """);
    private final GeneratedC code = snapshot.generateC().orElseThrow();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void linesLeadBothWays(boolean withLibrary) {
        CListing listing = CListing.of(code, withLibrary);
        List<String> text = listing.text().lines().toList();

        for (Map.Entry<Integer, String> source :
                Map.of(4, "ANSWER", 8, "0x3039").entrySet()) {
            int line = listing.linesFrom(snapshot.files().getFirst(), source.getKey())
                    .getFirst();
            assertThat(text.get(line)).contains(source.getValue());
            assertThat(listing.sourceOf(line).orElseThrow().text()).contains(source.getValue());
        }
        assertThat(listing.lines())
                .allSatisfy(line -> assertThat(text.get(line.number())).isEqualTo(line.text()));
        assertThat(listing.sourceOf(0)).isEmpty();
    }

    @Test
    void withoutTheLibraryEachMethodHasItsSize() {
        CListing listing = CListing.of(code, false);
        String function = listing.text().substring(listing.text().indexOf("static"));

        assertThat(listing.sections()).extracting(GeneratedC.Section::label).containsExactly("example.init", "header");
        assertThat(listing.text()).contains("/* example.init: " + function.length() + " bytes */");
    }
}
