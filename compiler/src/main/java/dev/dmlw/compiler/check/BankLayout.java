package dev.dmlw.compiler.check;

import dev.dmlw.compiler.model.ObjectNode;
import dev.dmlw.compiler.typed.IndexFunction;
import java.util.List;

/** Where the registers and fields of a bank lie, as functions of their indices. */
public record BankLayout(ObjectNode node, boolean bigEndian, boolean bigEndianBits, List<Register> registers) {
    /** The offset of a register that has none. */
    public static final long UNMAPPED = -1;

    /** A register or an array of them. Its size is in bytes. */
    public record Register(
            ObjectNode node, int size, IndexFunction offset, IndexFunction initial, List<Field> fields) {}

    /** A field or an array of them. */
    public record Field(ObjectNode node, IndexFunction msb, IndexFunction lsb, IndexFunction initial) {}
}
