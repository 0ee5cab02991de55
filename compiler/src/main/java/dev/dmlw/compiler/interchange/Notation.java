package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.util.regex.Pattern;

/** How offsets, values, bit ranges and descriptions are spelled for a reader. */
public final class Notation {
    private static final Pattern NUMBER = Pattern.compile("\\d+");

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

    /** The number that a bank gives to a bit of a register, where {@code bit} 0 is the least significant; and back. */
    public static int bitNumber(Bank bank, Register register, int bit) {
        return bank.bigEndianBits() ? register.size() * 8 - 1 - bit : bit;
    }

    /** The field's range in its bank's bit order. */
    public static String bits(Bank bank, Register register, Field field) {
        return "[" + bitNumber(bank, register, field.msb())
                + (field.width() == 1 ? "" : ":" + bitNumber(bank, register, field.lsb())) + "]";
    }

    /** Where a byte lies from the register's address; byte 0 is the least significant. */
    public static String byteLane(Bank bank, Register register, int significance) {
        return "byte +" + (bank.bigEndian() ? register.size() - 1 - significance : significance);
    }

    /** Without regard to case, and with r2 before r10. */
    public static int compareNames(String first, String second) {
        return sortKey(first).compareToIgnoreCase(sortKey(second));
    }

    private static String sortKey(String name) {
        return NUMBER.matcher(name)
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + "$0");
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
