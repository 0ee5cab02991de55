package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;

/** How offsets, values, bit ranges and descriptions are spelled for a reader. */
public final class Notation {
    private Notation() {}

    /** An unsigned value with no leading zeros. */
    public static String hex(long value) {
        return "0x" + Long.toHexString(value);
    }

    /** An unsigned value with as many digits as {@code bits} need. */
    public static String hex(long value, int bits) {
        String digits = Long.toHexString(value);
        return "0x" + "0".repeat(Math.max(0, (bits + 3) / 4 - digits.length())) + digits;
    }

    public static String offset(Register register) {
        return register.offset().isPresent() ? hex(register.offset().getAsLong(), 16) : "unmapped";
    }

    public static String reset(Register register) {
        return hex(register.reset(), register.size() * 8);
    }

    /** The field's range, where bit 0 is the least significant. */
    public static String bits(Field field) {
        return field.msb() == field.lsb() ? "[" + field.lsb() + "]" : "[" + field.msb() + ":" + field.lsb() + "]";
    }

    /** The field's bits within its register. */
    public static long mask(Field field) {
        return -1L >>> (63 - (field.msb() - field.lsb())) << field.lsb();
    }

    public static String byteOrder(Bank bank) {
        return bank.bigEndian() ? "big-endian" : "little-endian";
    }

    /** The text without line breaks, and without characters that act on a terminal or reorder what is shown. */
    public static String oneLine(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> out.appendCodePoint(isInvisible(c) ? ' ' : c));
        return out.toString().strip();
    }

    private static boolean isInvisible(int c) {
        int type = Character.getType(c);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }
}
