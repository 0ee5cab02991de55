package dev.dmlw.editor.document;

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

    /** Where an offset into the old text is in the new one. Offsets in the replaced range stay within its successor. */
    public int moved(int offset) {
        if (offset >= end) {
            return offset + text.length() - (end - start);
        }
        return Math.min(offset, start + text.length());
    }
}
