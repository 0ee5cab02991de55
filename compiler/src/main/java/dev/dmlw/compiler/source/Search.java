package dev.dmlw.compiler.source;

import java.util.List;
import java.util.function.Predicate;

/** Binary search in what is in the order of a text. */
public final class Search {
    private Search() {}

    /** The length of the leading stretch for which the test holds. It must hold for no later element. */
    public static <T> int countWhile(List<T> sorted, Predicate<T> test) {
        int low = 0;
        int high = sorted.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(sorted.get(middle))) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
