package dev.dmlw.compiler.regmap;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** The mapped registers of a bank in the order of their addresses. Of a vast array it has the first and the last. */
public final class AddressIndex {
    private static final int MOST_ELEMENTS = 1 << 18;

    /** One element of a register declaration, from its first byte to its last. Addresses are unsigned. */
    public record Slot(Repeated<RegisterMap.Register> declaration, int element, long first) {
        public long last() {
            return first + declaration.digest().size() - 1;
        }
    }

    private final List<Slot> slots = new ArrayList<>();
    private final BitSet overlapping = new BitSet();
    private final Set<String> overlappingLabels = new HashSet<>();

    public AddressIndex(RegisterMap.Bank bank) {
        for (Repeated<RegisterMap.Register> declaration : bank.registers()) {
            IntStream.concat(
                            IntStream.range(0, Math.min(declaration.count() - 1, MOST_ELEMENTS)),
                            IntStream.of(declaration.count() - 1))
                    .mapToObj(element -> new Slot(
                            declaration, element, declaration.digest().offset().applyAsLong(element)))
                    .filter(slot -> slot.first() != -1)
                    .forEach(slots::add);
        }
        slots.sort((a, b) -> Long.compareUnsigned(a.first(), b.first()));
        int furthest = 0;
        for (int i = 1; i < slots.size(); i++) {
            if (Long.compareUnsigned(slots.get(i).first(), slots.get(furthest).last()) <= 0) {
                overlapping.set(i);
                overlapping.set(furthest);
            }
            furthest = Long.compareUnsigned(
                                    slots.get(i).last(), slots.get(furthest).last())
                            > 0
                    ? i
                    : furthest;
        }
        overlapping.stream()
                .forEach(i -> overlappingLabels.add(slots.get(i).declaration().label()));
    }

    public List<Slot> slots() {
        return Collections.unmodifiableList(slots);
    }

    /** By its position among the slots. */
    public boolean overlaps(int position) {
        return overlapping.get(position);
    }

    public boolean overlaps(Repeated<RegisterMap.Register> declaration) {
        return overlappingLabels.contains(declaration.label());
    }

    /** The first element of a declaration that has the byte at an address. */
    public static OptionalInt elementAt(Repeated<RegisterMap.Register> declaration, long address) {
        return IntStream.range(0, Math.min(declaration.count(), MOST_ELEMENTS << 4))
                .filter(element -> {
                    long first = declaration.digest().offset().applyAsLong(element);
                    return first != -1
                            && Long.compareUnsigned(
                                            address - first,
                                            declaration.digest().size())
                                    < 0;
                })
                .findFirst();
    }
}
