package dev.dmlw.visualizer.registers;

import dev.dmlw.compiler.regmap.RegisterMap.Field;
import dev.dmlw.compiler.regmap.RegisterMap.Register;
import dev.dmlw.compiler.typed.Integers;
import java.util.Optional;
import java.util.OptionalLong;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.LongBinding;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** A value of the selected register, whole and by fields. It is the reset value, or the live one, until one is typed. */
public final class CalculatorModel {
    /** Where the value comes from. */
    public enum Source {
        RESET,
        LIVE,
        TYPED
    }

    private final ReadOnlyObjectProperty<MapState> state;
    private final ObjectProperty<Optional<Long>> live = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Optional<Long>> typed = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Radix> radix = new SimpleObjectProperty<>(Radix.HEX);
    private final LongBinding value;
    private final ObjectBinding<Source> source;
    private String register = "";

    CalculatorModel(ReadOnlyObjectProperty<MapState> state) {
        this.state = state;
        value = Bindings.createLongBinding(
                () -> typed.get()
                        .or(live::get)
                        .orElse(state.get().register().map(Register::reset).orElse(0L)),
                typed,
                live,
                state);
        source = Bindings.createObjectBinding(
                () -> typed.get().isPresent() ? Source.TYPED : live.get().isPresent() ? Source.LIVE : Source.RESET,
                typed,
                live);
        state.subscribe(() -> {
            if (!state.get().registerName().equals(register)) {
                register = state.get().registerName();
                forgetTyped();
            }
        });
    }

    /** What the running device holds, if there is one. */
    public ObjectProperty<Optional<Long>> live() {
        return live;
    }

    public ObjectProperty<Radix> radix() {
        return radix;
    }

    public LongBinding value() {
        return value;
    }

    public ObservableValue<Source> source() {
        return source;
    }

    /** The register as one field. */
    public Field whole() {
        Register selected = state.get().register().orElseThrow();
        return new Field("", selected.size() * 8 - 1, 0, selected.reset(), selected.access(), "", selected.span());
    }

    public String spell(Field part) {
        return radix.get().spell(Integers.bits(value.get(), part.lsb(), part.width()), part.width());
    }

    /** Returns false, and changes nothing, unless the text is a number that fits. */
    public boolean type(Field part, String text) {
        OptionalLong number = Radix.parse(text, part.width());
        number.ifPresent(
                bits -> typed.set(Optional.of(Integers.withBits(value.get(), part.lsb(), part.width(), bits))));
        return number.isPresent();
    }

    public void toggle(int bit) {
        typed.set(Optional.of(value.get() ^ 1L << bit));
    }

    public void forgetTyped() {
        typed.set(Optional.empty());
    }
}
