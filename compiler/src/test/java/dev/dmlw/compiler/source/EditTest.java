package dev.dmlw.compiler.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class EditTest {
    @Property(seed = "1", tries = 300)
    void theEditBetweenTwoTextsLeadsThereAndKeepsOffsetsInOrder(
            @ForAll @Chars({'a', 'b'}) @StringLength(max = 8) String before,
            @ForAll @Chars({'a', 'b'}) @StringLength(max = 8) String after) {
        Edit edit = Edit.between(before, after);

        assertThat(before.substring(0, edit.start()) + edit.text() + before.substring(edit.end()))
                .isEqualTo(after);
        assertThat(IntStream.rangeClosed(0, before.length()).map(edit::moved).toArray())
                .isSorted()
                .endsWith(after.length());
    }

    @Test
    void severalEditsAllReferToTheTextBeforeThem() {
        assertThat(Edit.apply("one two", List.of(new Edit(4, 7, "2"), new Edit(0, 3, "first"), new Edit(4, 4, "+"))))
                .isEqualTo("first +2");
    }
}
