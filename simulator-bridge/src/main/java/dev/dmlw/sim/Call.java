package dev.dmlw.sim;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A callback that has been put off: one posting of an event, or one {@code after}.
 *
 * @param object the event object or the method's object, by the name that a scenario uses
 * @param callback the method, which for an event object is {@code event}
 */
public record Call(String object, String callback, List<Value> arguments, Optional<Place> postedAt) {
    public Call {
        arguments = List.copyOf(arguments);
    }

    /** Such as {@code timer.expire(5)}. */
    public String text() {
        return arguments.stream()
                .map(Value::text)
                .collect(Collectors.joining(", ", object + "." + callback + "(", ")"));
    }
}
