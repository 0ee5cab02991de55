package dev.dmlw.sim.run;

import dev.dmlw.sim.Place;
import dev.dmlw.sim.Value;
import java.util.List;
import java.util.Optional;

/**
 * One posting of an event, or one timed {@code after}. Times beyond {@link Long#MAX_VALUE} are shown as that.
 *
 * @param posting a number that tells it from every other posting of the run
 * @param object the event object or the method's object, from the device down; the device's name for the device
 * @param callback the method that will be called, which for an event object is {@code event}
 */
public record QueuedEvent(
        long posting,
        long duePicoseconds,
        long cyclesLeft,
        String object,
        String callback,
        List<Value> arguments,
        Optional<Place> postedAt) {
    public QueuedEvent {
        arguments = List.copyOf(arguments);
    }
}
