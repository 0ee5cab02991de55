package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Neighbouring bits of a register that belong to one field, or to none. Bit diagrams are rows of these. */
public record BitRun(int msb, int lsb, Optional<Field> field) {
    public int width() {
        return msb - lsb + 1;
    }

    /** The runs that cover bits {@code msb} down to {@code lsb}. A bit that two fields claim goes to the first. */
    public static List<BitRun> of(Register register, int msb, int lsb) {
        List<BitRun> runs = new ArrayList<>();
        int top = msb;
        for (int bit = msb; bit >= lsb; bit--) {
            Optional<Field> owner = owner(register, bit);
            if (bit == lsb || !owner.equals(owner(register, bit - 1))) {
                runs.add(new BitRun(top, bit, owner));
                top = bit - 1;
            }
        }
        return runs;
    }

    private static Optional<Field> owner(Register register, int bit) {
        for (Field field : register.fields()) {
            if (field.lsb() <= bit && bit <= field.msb()) {
                return Optional.of(field);
            }
        }
        return Optional.empty();
    }
}
