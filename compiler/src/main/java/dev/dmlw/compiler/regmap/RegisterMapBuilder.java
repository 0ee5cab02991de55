package dev.dmlw.compiler.regmap;

import static java.util.Objects.requireNonNull;

import dev.dmlw.compiler.check.BankLayout;
import dev.dmlw.compiler.check.Checker;
import dev.dmlw.compiler.model.ObjectNode;
import dev.dmlw.compiler.model.Shape;
import dev.dmlw.compiler.typed.Integers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** Turns the layouts that the check found into a map. No array is expanded until an element is asked for. */
public final class RegisterMapBuilder {

    private final Checker.Result checked;
    private final Map<Shape, String> access = new ConcurrentHashMap<>();

    private RegisterMapBuilder(Checker.Result checked) {
        this.checked = checked;
    }

    /** The banks in one top-level object. */
    public static List<Repeated<RegisterMap.Bank>> banksIn(ObjectNode part, Checker.Result checked) {
        RegisterMapBuilder builder = new RegisterMapBuilder(checked);
        return checked.banks().stream()
                .filter(bank -> bank.node().part().equals(part))
                .map(bank -> builder.bank(requireNonNull(part.parent()), bank))
                .toList();
    }

    private Repeated<RegisterMap.Bank> bank(ObjectNode device, BankLayout layout) {
        ObjectNode node = layout.node();
        List<BankLayout.Register> sorted = layout.registers().stream()
                .sorted(Comparator.comparing(
                        register -> register.offset().at(register.node().indicesOf(0)), Long::compareUnsigned))
                .toList();
        IntFunction<RegisterMap.Bank> elements = element -> new RegisterMap.Bank(
                name(node, device, node.indicesOf(element)),
                layout.bigEndian(),
                layout.bigEndianBits(),
                checked.description(node),
                node.span(),
                sorted.stream()
                        .map(register -> registers(register, node, element))
                        .toList());
        // Made now, so that the window finds it ready.
        RegisterMap.Bank first = elements.apply(0);
        return new Repeated<>(
                label(node, device), node.count(), element -> element == 0 ? first : elements.apply(element));
    }

    private Repeated<RegisterMap.Register> registers(BankLayout.Register layout, ObjectNode bank, int bankElement) {
        int count = layout.node().count() / bank.count();
        List<String> words = words(layout);
        return new Repeated<>(
                label(layout.node(), bank),
                count,
                element -> register(layout, bank, bankElement * count + element),
                new Repeated.Digest(
                        layout.size(),
                        element -> layout.offset().at(layout.node().indicesOf(bankElement * count + element)),
                        words::stream));
    }

    private List<String> words(BankLayout.Register layout) {
        List<String> words = new ArrayList<>(List.of(checked.description(layout.node())));
        for (BankLayout.Field field : layout.fields()) {
            words.add(checked.name(field.node()));
            words.add(checked.description(field.node()));
        }
        return words;
    }

    private RegisterMap.Register register(BankLayout.Register layout, ObjectNode bank, int element) {
        ObjectNode node = layout.node();
        int[] indices = node.indicesOf(element);
        long reset = layout.initial().at(indices) & Integers.mask(8L * layout.size());
        List<RegisterMap.Field> fields = new ArrayList<>();
        for (BankLayout.Field field : layout.fields()) {
            int count = field.node().count() / node.count();
            for (int i = 0; i < Math.min(count, Long.SIZE); i++) {
                int[] at = field.node().indicesOf(element * count + i);
                int lsb = (int) field.lsb().at(at);
                int msb = (int) field.msb().at(at);
                long initial = field.initial().at(at) & Integers.mask(msb - lsb + 1);
                reset = Integers.withBits(reset, lsb, msb - lsb + 1, initial);
                String own = access(field.node());
                fields.add(new RegisterMap.Field(
                        name(field.node(), node, at),
                        msb,
                        lsb,
                        initial,
                        own.equals(AccessKinds.PLAIN) ? access(node) : own,
                        checked.description(field.node()),
                        field.node().span()));
            }
        }
        fields.sort(Comparator.comparingInt(RegisterMap.Field::lsb));
        long offset = layout.offset().at(indices);
        return new RegisterMap.Register(
                name(node, bank, indices),
                offset == BankLayout.UNMAPPED ? OptionalLong.empty() : OptionalLong.of(offset),
                layout.size(),
                reset,
                access(node),
                checked.description(node),
                node.span(),
                List.copyOf(fields));
    }

    private String access(ObjectNode node) {
        return access.computeIfAbsent(node.shape(), AccessKinds::of);
    }

    private String label(ObjectNode node, ObjectNode outer) {
        return name(
                node,
                outer,
                node.dimensions().stream().mapToInt(ObjectNode.Dimension::size).toArray());
    }

    /** The path from below {@code outer}, with a number for each dimension. */
    private String name(ObjectNode node, ObjectNode outer, int[] numbers) {
        ObjectNode parent = requireNonNull(node.parent());
        StringBuilder name = new StringBuilder(parent.equals(outer) ? "" : name(parent, outer, numbers) + ".");
        name.append(checked.name(node));
        for (int i = parent.dimensions().size(); i < node.dimensions().size(); i++) {
            name.append('[').append(numbers[i]).append(']');
        }
        return name.toString();
    }
}
