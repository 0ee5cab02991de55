package dev.dmlw.compiler.source;

import java.util.Comparator;
import java.util.List;

/** The replacement of the range from {@code start} up to {@code end} with {@code text}. */
public record Edit(int start, int end, String text) {
    /** The smallest single edit that turns {@code before} into {@code after}. */
    public static Edit between(String before, String after) {
        int shorter = Math.min(before.length(), after.length());
        int head = 0;
        while (head < shorter && before.charAt(head) == after.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (tail < shorter - head
                && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
            tail++;
        }
        return new Edit(head, before.length() - tail, after.substring(head, after.length() - tail));
    }

    /** The edit of a span's file that replaces the span. */
    public static Edit replacing(Span span, String text) {
        return new Edit(span.start(), span.end(), text);
    }

    /** The text after edits that do not overlap, and whose offsets all refer to the text before any of them. */
    public static String apply(String text, List<Edit> edits) {
        StringBuilder out = new StringBuilder(text.length());
        int from = 0;
        for (Edit edit : inOrder(edits)) {
            out.append(text, from, edit.start()).append(edit.text());
            from = edit.end();
        }
        return out.append(text, from, text.length()).toString();
    }

    /** By place. Insertions at one place keep their order. */
    public static List<Edit> inOrder(List<Edit> edits) {
        return edits.stream()
                .sorted(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end))
                .toList();
    }

    /** How much longer it makes the text. */
    public int growth() {
        return text.length() - (end - start);
    }

    /** Where an offset into the old text is in the new one. Offsets in the replaced range stay within its successor. */
    public int moved(int offset) {
        if (offset >= end) {
            return offset + growth();
        }
        return Math.min(offset, start + text.length());
    }
}
