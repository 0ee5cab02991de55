package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ports the head of a method whose statements have been ported. */
final class MethodPort {
    private final Work work;
    private final Rewriter text;

    MethodPort(Work work) {
        this.work = work;
        this.text = work.text;
    }

    void port(Node method) {
        Optional<Signatures.Prescribed> prescribed = work.signatures.prescribed(method);
        work.device.hostsAround(method).stream()
                .flatMap(host -> OldLibrary.obstacle(host.kind, method.name()).stream())
                .findFirst()
                .ifPresent(caution -> text.flag(method, caution, method.name()));
        method.token("nothrow").ifPresent(text::remove);
        method.token("extern").ifPresent(word -> {
            text.remove(word);
            text.flag(method, Caution.EXPORT, method.name());
        });
        Node name = method.child(Kind.NAME).orElseThrow();
        if (method.child(Kind.INPUTS).isEmpty()) {
            text.append(name, "()");
        }
        if (prescribed.isPresent()) {
            Stream.concat(
                            Nodes.inputs(method).stream()
                                    .skip(Math.max(0, Nodes.inputs(method).size() - 1)),
                            Nodes.outputs(method).stream())
                    .filter(this::isNarrowerThanItsObject)
                    .forEach(value -> text.flag(method, Caution.TRUNCATION, Nodes.declared(value)));
        }
        inputs(method, prescribed);
        Outputs outputs = new Outputs(work, method, prescribed);
        boolean guarded = !work.signatures.isThrowing(method) && work.signatures.letsExceptionsOut(method);
        method.child(Kind.BLOCK)
                .ifPresent(body ->
                        outputs.portBody(body, guarded ? Optional.of(() -> guard(method, body)) : Optional.empty()));
        if (work.signatures.isThrowing(method) && !method.has("throws")) {
            text.append(
                    method.child(Kind.OUTPUTS)
                            .or(() -> method.child(Kind.INPUTS))
                            .orElse(name),
                    " throws");
        }
        if (Nodes.isShared(method)) {
            text.prepend(method, "shared ");
        }
    }

    private boolean isNarrowerThanItsObject(Node value) {
        return Widths.declared(value).stream()
                .anyMatch(type -> work.device.hostsAround(value).stream()
                        .filter(OldObject::holdsBits)
                        .flatMap(host -> work.widths.of(host).stream())
                        .anyMatch(whole -> type.bits() < whole.bits() || (type.signed() && !whole.signed())));
    }

    private void inputs(Node method, Optional<Signatures.Prescribed> prescribed) {
        List<Node> inputs = Nodes.inputs(method);
        boolean inline = false;
        for (int i = 0; i < inputs.size(); i++) {
            Node input = inputs.get(i);
            input.declaredName().ifPresent(name -> text.respell(name, Names.ofLocal(input)));
            Optional<String> type = typeAt(
                    i, prescribed.map(Signatures.Prescribed::inputs), work.signatures.family(method), Nodes::inputs);
            if (type.filter(String::isEmpty).isPresent()) {
                flagUses(input);
            } else if (type.isPresent() && (prescribed.isPresent() || input.isUntyped())) {
                text.replace(input, declare(type.get(), Names.ofLocal(input)));
            } else if (input.isUntyped()) {
                text.prepend(input, "inline ");
                inline = true;
            }
        }
        prescribed.ifPresent(signature -> text.keepOnly(inputs, signature::passes));
        if (inline) {
            text.prepend(method, "inline ");
        }
    }

    /** Uses that only handed the input on have gone with the argument. */
    private void flagUses(Node input) {
        Locals.usesOf(input)
                .filter(use -> !text.isRemoved(use))
                .findFirst()
                .ifPresent(use -> text.flag(use, Caution.ARGUMENT));
    }

    /** The type that the library, or else a method of the same family, gives an input or output. */
    static Optional<String> typeAt(
            int position, Optional<List<String>> prescribed, Set<Node> family, Function<Node, List<Node>> list) {
        return prescribed
                .map(types -> types.stream().skip(position))
                .orElseGet(() -> family.stream()
                        .flatMap(other ->
                                list.apply(other).stream().skip(position).limit(1))
                        .flatMap(declaration -> typeOf(declaration).stream()))
                .findFirst();
    }

    /** The type as written, where it all stands before the name and means the same elsewhere. */
    static Optional<String> typeOf(Node declaration) {
        return declaration
                .declaredName()
                .filter(name -> declaration.child(Kind.NAMED_TYPE).isPresent()
                        && !declaration.isUntyped()
                        && name.equals(declaration.lastToken()))
                .map(name -> declaration.tokens().stream()
                        .filter(token -> !token.equals(name))
                        .map(Node::text)
                        .collect(Collectors.joining(" ")));
    }

    static String declare(String type, String name) {
        return type + (type.endsWith("*") ? "" : " ") + name;
    }

    private void guard(Node method, Node body) {
        text.flag(method, Caution.EXCEPTION, method.name());
        work.braces.addFirst(body, "try {");
        body.statements().forEach(statement -> text.indent(statement, Nodes.stepInside(body)));
        work.braces.addLast(body, "} catch {\n    log error: \"exception in %s\";\n}".formatted(method.name()));
    }
}
