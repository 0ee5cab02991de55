package dev.dmlw.visualizer.registers;

import dev.dmlw.compiler.regmap.RegisterMap;
import dev.dmlw.compiler.regmap.RegisterMap.Bank;
import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** Which bank, register and field of a map are selected, and which arrays are open. All of it outlives edits. */
public final class RegisterMapModel {
    private final Set<String> openArrays = new HashSet<>();
    private final ReadOnlyObjectWrapper<MapState> state = new ReadOnlyObjectWrapper<>(new MapState(
            Rows.expanded(List.of()),
            -1,
            Optional.empty(),
            Rows.expanded(List.of()),
            -1,
            Optional.empty(),
            Optional.empty()));
    private final Consumer<String> picked;

    /** {@code picked} hears the device-tree path of each object that the user selects here. */
    public RegisterMapModel(Consumer<String> picked) {
        this.picked = picked;
    }

    public ReadOnlyObjectProperty<MapState> state() {
        return state.getReadOnlyProperty();
    }

    /** Shows another version of the map, with the same things selected where they still exist. */
    public void show(RegisterMap map) {
        MapState old = state.get();
        Rows<Bank> banks = Rows.expanded(map.banks());
        state.set(reselected(withBank(banks, samePlace(old.banks(), old.bankPosition(), banks)), old));
    }

    /** Selects what a path of the device tree names, as far as it lies in a bank. */
    public void follow(String path) {
        MapState next = state.get();
        int bank = positionOf(path, next.banks(), next.bankPosition());
        if (bank < 0 || next.path().equals(path)) {
            return;
        }
        if (bank != next.bankPosition()) {
            next = withBank(next.banks(), bank);
        }
        String inBank = below(path, next.banks().get(bank));
        int register = positionOf(inBank, next.registers(), next.registerPosition());
        if (register >= 0) {
            String inRegister = below(inBank, next.registers().get(register));
            next = withRegister(
                    next, next.registers(), register, name -> Row.path(name).equals(inRegister));
        }
        state.set(next);
    }

    public void pickBank(int position) {
        state.set(withBank(state.get().banks(), position));
        picked.accept(Row.path(state.get().banks().get(position).declaration().label()));
    }

    public void pickRegister(int position) {
        pick(position, name -> false);
    }

    public void pickField(Field field) {
        pick(state.get().registerPosition(), field.name()::equals);
    }

    public boolean isOpen(Row<Register> heading) {
        return openArrays.contains(heading.declaration().label());
    }

    /** Opens or closes the array that a row belongs to. */
    public void setOpen(Row<Register> row, boolean open) {
        String label = row.declaration().label();
        MapState old = state.get();
        if (open ? openArrays.add(label) : openArrays.remove(label)) {
            state.set(reselected(withBank(old.banks(), old.bankPosition()), old));
        }
    }

    private void pick(int register, Predicate<String> field) {
        state.set(withRegister(state.get(), state.get().registers(), register, field));
        picked.accept(state.get().path());
    }

    private MapState withBank(Rows<Bank> banks, int position) {
        Optional<Bank> bank = banks.isEmpty()
                ? Optional.empty()
                : Optional.of(banks.get(position).element());
        Rows<Register> registers = Rows.folded(bank.map(Bank::registers).orElse(List.of()), openArrays);
        MapState bare = new MapState(
                banks, banks.isEmpty() ? -1 : position, bank, registers, -1, Optional.empty(), Optional.empty());
        return withRegister(bare, registers, 0, name -> false);
    }

    private static MapState reselected(MapState next, MapState old) {
        int position = samePlace(old.registers(), old.registerPosition(), next.registers());
        return withRegister(
                next, next.registers(), position, old.field().map(Field::name).orElse("")::equals);
    }

    private static MapState withRegister(
            MapState base, Rows<Register> rows, int position, Predicate<String> fieldName) {
        if (rows.isEmpty()) {
            return base;
        }
        Register register = rows.get(position).element();
        Optional<Field> field = register.fields().stream()
                .filter(each -> fieldName.test(each.name()))
                .findFirst();
        return new MapState(
                base.banks(), base.bankPosition(), base.bank(), rows, position, Optional.of(register), field);
    }

    private static <T> int samePlace(Rows<T> before, int position, Rows<T> after) {
        if (position < 0) {
            return 0;
        }
        Row<T> row = before.get(position);
        return Math.max(0, after.find(row.declaration().label()::equals, row.index()));
    }

    /** The row that holds a path. The current one wins, so that the chosen element of an array stays chosen. */
    private static int positionOf(String path, Rows<?> rows, int current) {
        Predicate<String> holds = label -> (path + ".").startsWith(Row.path(label) + ".");
        return current >= 0 && holds.test(rows.get(current).declaration().label())
                ? current
                : rows.find(holds, Row.HEADING);
    }

    private static String below(String path, Row<?> holder) {
        return path.substring(
                Math.min(path.length(), Row.path(holder.declaration().label()).length() + 1));
    }
}
