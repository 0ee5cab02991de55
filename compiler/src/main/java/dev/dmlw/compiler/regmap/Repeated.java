package dev.dmlw.compiler.regmap;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A declaration that stands for {@code count} elements, which are worked out only when asked for.
 *
 * @param label the name with the size of each dimension, such as {@code lane[4].slot[2]}
 */
public record Repeated<T>(String label, int count, IntFunction<T> element) {
    public T get(int index) {
        return element.apply(Objects.checkIndex(index, count));
    }

    public Stream<T> stream() {
        return IntStream.range(0, count).mapToObj(element);
    }
}
