package dev.dmlw.compiler.port;

import dev.dmlw.compiler.port.Resolver.Found;
import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import dev.dmlw.compiler.syntax.ObjectKind;
import java.util.Collections;

/** Fits the arguments of a call to what the method takes in 1.4. */
final class Calls {
    private final Work work;
    private final Rewriter text;

    Calls(Work work) {
        this.work = work;
        this.text = work.text;
    }

    void port(Invocation call) {
        if (!call.expression().is(Kind.CALL)) {
            text.append(call.expression(), "()");
        }
        work.resolver.callees(call).stream()
                .findFirst()
                .ifPresent(callee -> work.signatures.prescribed(callee).ifPresent(signature -> {
                    text.keepOnly(call.arguments(), signature::passes);
                    if (callee.owner().is(ObjectKind.EVENT)
                            && EventData.WITH_DATA.contains(callee.name())
                            && !call.arguments().isEmpty()) {
                        eventData(call, work.eventData.of(callee.owner()));
                    } else if (callee.isLibrary("read") || callee.isLibrary("write")) {
                        access(call, callee);
                    }
                }));
    }

    private void eventData(Invocation call, EventData.Payload payload) {
        Node data = call.arguments().getLast();
        if (payload == EventData.Payload.POINTER
                && !call.name().equals("post")
                && !call.name().equals("event")) {
            text.flag(call.callee(), Caution.CHANGED, call.name());
        } else if (payload != EventData.Payload.INTEGER || EventData.isOwnData(data)) {
            return;
        } else if (EventData.isNull(data)) {
            text.replace(data, "0");
        } else if (EventData.isInteger(data)) {
            text.replace(data.child(Kind.TYPE_NAME).orElseThrow(), "uint64");
        } else {
            text.wrap(data, "cast(", ", uint64)");
            text.flag(data, Caution.EVENT_DATA);
        }
    }

    /** Every register and field had {@code read} and {@code write}; in 1.4 only those with the template do. */
    private void access(Invocation call, Found callee) {
        OldObject owner = callee.owner();
        boolean reads = callee.name().equals("read");
        boolean templated = !Collections.disjoint(
                owner.templates, reads ? OldLibrary.READING_TEMPLATES : OldLibrary.WRITING_TEMPLATES);
        if (call.isDefault()) {
            if (owner.hasMethod(reads ? "get" : "set")
                    && owner.methods(callee.name()).size() == 1) {
                text.flag(call.callee(), Caution.DEFAULT_ACCESS, reads ? "get" : "set");
            }
        } else if (owner.hasMethod(callee.name())) {
            return;
        } else if (!templated) {
            text.respell(call.callee().lastToken(), reads ? "get_val" : "set_val");
        } else if (call.expression().is(Kind.CALL)) {
            text.respell(call.callee().lastToken(), callee.name() + "_field");
            text.prepend(call.expression().lastToken(), (reads ? "" : ", ") + "-1, NULL");
        } else {
            text.replace(call.callee().lastToken(), "read_field(-1, NULL)");
        }
    }
}
