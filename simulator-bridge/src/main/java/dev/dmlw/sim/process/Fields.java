package dev.dmlw.sim.process;

import dev.dmlw.sim.Call;
import dev.dmlw.sim.Place;
import dev.dmlw.sim.RawText;
import dev.dmlw.sim.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A list from the runtime, whose shape both ends know. */
public record Fields(List<Value> values) {
    public static Fields of(Value list) {
        return new Fields(((Value.Sequence) list).items());
    }

    public Value get(int index) {
        return values.get(index);
    }

    public String text(int index) {
        return RawText.readable(((Value.Text) get(index)).value());
    }

    /** A text, or nil. */
    public Optional<String> optionalText(int index) {
        return get(index) instanceof Value.Nil ? Optional.empty() : Optional.of(text(index));
    }

    public List<String> texts() {
        return IntStream.range(0, values.size()).mapToObj(this::text).toList();
    }

    public Call call(int index) {
        Fields call = of(get(index));
        return new Call(call.text(0), call.text(1), of(call.get(2)).values(), call.place(3));
    }

    public long number(int index) {
        return ((Value.Int) get(index)).value().longValue();
    }

    public boolean flag(int index) {
        return ((Value.Bool) get(index)).value();
    }

    /** A list of lists. */
    public List<Fields> rows(int index) {
        return of(get(index)).values().stream().map(Fields::of).toList();
    }

    /** A file and a line, or nil. */
    public Optional<Place> place(int index) {
        if (get(index) instanceof Value.Nil) {
            return Optional.empty();
        }
        Fields place = of(get(index));
        return Optional.of(new Place(place.text(0), (int) place.number(1)));
    }
}
