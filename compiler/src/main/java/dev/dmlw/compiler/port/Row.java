package dev.dmlw.compiler.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A line of an original beside what it became.
 *
 * @param portedLine counted from 1; 0 where the original's line has gone
 */
public record Row(String original, String ported, int portedLine) {
    /** {@code matches} has, in order, lines of the original and the ported lines that they became. */
    static List<Row> align(String original, String ported, SortedMap<Integer, Integer> matches) {
        List<String> left = original.lines().toList();
        List<String> right = ported.lines().toList();
        SortedMap<Integer, Integer> stops = new TreeMap<>(matches);
        stops.put(left.size() + 1, right.size() + 1);
        List<Row> rows = new ArrayList<>();
        int before = 0;
        int after = 0;
        for (Map.Entry<Integer, Integer> stop : stops.entrySet()) {
            int leftEnd = Math.min(stop.getKey(), left.size());
            int rightEnd = Math.min(stop.getValue(), right.size());
            while (before < leftEnd || after < rightEnd) {
                int surplus = (rightEnd - after) - (leftEnd - before);
                boolean same = before < leftEnd - 1
                        && after < rightEnd - 1
                        && left.get(before).strip().equals(right.get(after).strip());
                String from = same || surplus <= 0 ? left.get(before++) : "";
                rows.add(same || surplus >= 0 ? new Row(from, right.get(after++), after) : new Row(from, "", 0));
            }
        }
        return rows;
    }
}
