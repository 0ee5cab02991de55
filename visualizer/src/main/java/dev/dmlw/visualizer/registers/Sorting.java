package dev.dmlw.visualizer.registers;

import dev.dmlw.compiler.interchange.Notation;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import dev.dmlw.compiler.regmap.Repeated;
import java.util.Comparator;
import java.util.List;

/** The order of the register table. An array sorts as its first element. */
public record Sorting(Column column, boolean descending) {
    static final Sorting BY_OFFSET = new Sorting(Column.OFFSET, false);

    /** As the table has them. */
    public enum Column {
        OFFSET,
        REGISTER,
        RESET,
        ACCESS,
        DESCRIPTION
    }

    private record Keyed(Repeated<Register> declaration, Register first) {}

    /** They come by offset. */
    List<Repeated<Register>> apply(List<Repeated<Register>> declarations) {
        List<Repeated<Register>> sorted = column == Column.OFFSET
                ? declarations
                : declarations.stream()
                        .map(it -> new Keyed(it, it.get(0)))
                        .sorted(Comparator.comparing(Keyed::first, order()))
                        .map(Keyed::declaration)
                        .toList();
        return descending ? sorted.reversed() : sorted;
    }

    private Comparator<Register> order() {
        return switch (column) {
            case OFFSET, REGISTER -> Comparator.comparing(Register::name, Notation::compareNames);
            case RESET -> Comparator.comparing(Register::reset, Long::compareUnsigned);
            case ACCESS -> Comparator.comparing(Register::access);
            case DESCRIPTION -> Comparator.comparing(Register::description, String.CASE_INSENSITIVE_ORDER);
        };
    }
}
