package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Gives each event the one of 1.4's six templates that fits its timebase and its data. */
final class Events {
    private static final Map<String, String> CARETAKERS = Map.of(
            "get_event_info",
                    "method get_event_info(void *data) -> (attr_value_t) {\n    return SIM_make_attr_nil();\n}",
            "set_event_info", "method set_event_info(attr_value_t info) -> (void *) {\n    return NULL;\n}",
            "destroy", "method destroy(void *data) {}");

    private final Work work;
    private final Rewriter text;

    Events(Work work) {
        this.work = work;
        this.text = work.text;
    }

    void port() {
        Predicate<OldObject> isEvent = object -> object.is(ObjectKind.EVENT);
        work.device.objects(ObjectKind.EVENT).forEach(this::event);
        work.parameters("timebase", isEvent).forEach(this::timebase);
        work.methods("event", isEvent.and(event -> work.eventData.of(event) == EventData.Payload.INTEGER))
                .flatMap(method -> Nodes.inputs(method).stream())
                .flatMap(Locals::usesOf)
                .filter(use -> !use.parent().is(Kind.CAST) && !EventData.isHandedOn(use))
                .forEach(use -> text.wrap(use, "cast(", ", void *)"));
        for (String name : EventData.CARETAKERS) {
            work.methods(name, isEvent.and(event -> work.eventData.of(event) != EventData.Payload.POINTER))
                    .forEach(method -> text.flag(method, Caution.EVENT_METHOD, name));
        }
    }

    private void event(OldObject event) {
        EventData.Payload payload = work.eventData.of(event);
        boolean seconds = event.value("timebase")
                .map(value -> Nodes.string(value).equals(Optional.of("seconds")))
                .orElse(true);
        if (!event.modern.isEmpty()) {
            return;
        }
        work.additions.template(event, payload.template + (seconds ? "_time_event" : "_cycle_event"));
        if (!event.hasMethod("event") && !event.supposed) {
            String input = payload.type.isEmpty() ? "" : MethodPort.declare(payload.type, "data");
            work.additions.member(event, "method event(" + input + ") {\n    log info: \"%s is due\", qname;\n}");
        }
        if (payload == EventData.Payload.POINTER) {
            EventData.CARETAKERS.stream()
                    .filter(name -> !event.hasMethod(name))
                    .forEach(name -> work.additions.member(event, Objects.requireNonNull(CARETAKERS.get(name))));
        }
    }

    private void timebase(Node parameter) {
        parameter.expressions().stream()
                .filter(value -> Nodes.string(value)
                        .filter(unit -> unit.equals("seconds") || unit.equals("cycles"))
                        .isEmpty())
                .forEach(value -> text.flag(Nodes.holderOf(parameter), Caution.TIMEBASE, value.text()));
        text.remove(parameter);
    }
}
