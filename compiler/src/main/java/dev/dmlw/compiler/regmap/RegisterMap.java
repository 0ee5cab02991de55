package dev.dmlw.compiler.regmap;

import dev.dmlw.compiler.source.Span;
import java.util.List;
import java.util.OptionalLong;

/** The banks of a device, in source order. Registers whose size or offset has errors are left out. */
public record RegisterMap(String device, List<Repeated<Bank>> banks) {
    /**
     * One bank, or one element of a bank array.
     *
     * @param name relative to the device, with indices
     * @param bigEndianBits whether the bank prefers to call the most significant bit 0
     * @param registers by the offset of their first element, unmapped ones last
     */
    public record Bank(
            String name,
            boolean bigEndian,
            boolean bigEndianBits,
            String description,
            Span span,
            List<Repeated<Register>> registers) {}

    /**
     * One register, or one element of a register array. Offsets and values are unsigned.
     *
     * @param name relative to the bank, with indices
     * @param offset empty for an unmapped register
     * @param size in bytes
     * @param reset the initial value, including that of the fields
     * @param access the access templates, such as {@code read_only}, or {@code read_write}
     * @param fields from the least significant, with arrays expanded
     */
    public record Register(
            String name,
            OptionalLong offset,
            int size,
            long reset,
            String access,
            String description,
            Span span,
            List<Field> fields) {}

    /** One field. Its name is relative to the register, and bit 0 is the least significant. */
    public record Field(String name, int msb, int lsb, long reset, String access, String description, Span span) {
        public int width() {
            return msb - lsb + 1;
        }
    }
}
