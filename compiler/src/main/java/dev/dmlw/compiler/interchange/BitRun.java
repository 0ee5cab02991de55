package dev.dmlw.compiler.interchange;

import dev.dmlw.compiler.regmap.AccessKinds;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Neighbouring bits of a register that belong to the same fields. Bit diagrams are rows of these. */
public record BitRun(int msb, int lsb, List<Field> fields) {
    public int width() {
        return msb - lsb + 1;
    }

    /** Whether several fields claim the bits, which is an error. */
    public boolean isContested() {
        return fields.size() > 1;
    }

    /** Empty for a gap. A register without fields is one run under its own name. */
    public String title(Register register) {
        return register.fields().isEmpty()
                ? register.name()
                : fields.stream().map(Field::name).collect(Collectors.joining(" / "));
    }

    public String mark(Register register) {
        return register.fields().isEmpty()
                ? AccessKinds.mark(register.access())
                : fields.size() == 1 ? AccessKinds.mark(fields.getFirst().access()) : "";
    }

    /** The runs that cover bits {@code msb} down to {@code lsb}. */
    public static List<BitRun> of(Register register, int msb, int lsb) {
        List<BitRun> runs = new ArrayList<>();
        int top = msb;
        for (int bit = msb; bit >= lsb; bit--) {
            List<Field> owners = owners(register, bit);
            if (bit == lsb || !owners.equals(owners(register, bit - 1))) {
                runs.add(new BitRun(top, bit, owners));
                top = bit - 1;
            }
        }
        return runs;
    }

    private static List<Field> owners(Register register, int bit) {
        return register.fields().stream()
                .filter(field -> field.lsb() <= bit && bit <= field.msb())
                .toList();
    }
}
