package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ports one statement whose parts have been ported. */
final class StatementPort {
    private static final Map<String, String> LOG_TYPES = Map.of(
            "spec_violation",
            "spec_viol",
            "unimplemented",
            "unimpl",
            "undefined",
            "spec_viol",
            "target_error",
            "spec_viol");
    private static final Set<String> WITHOUT_LEVELS = Set.of("error", "critical", "warning");

    private final Work work;
    private final Rewriter text;
    private final Stores stores;

    StatementPort(Work work) {
        this.work = work;
        this.text = work.text;
        this.stores = new Stores(work);
    }

    void port(Node statement) {
        switch (statement.kind()) {
            case CALL_STATEMENT ->
                call(statement, Invocation.of(statement.child(1)).orElseThrow());
            case AFTER_STATEMENT -> after(statement);
            case LOG_STATEMENT -> log(statement);
            case IF_STATEMENT -> conditional(statement);
            case FOREACH_STATEMENT, SELECT_STATEMENT -> loop(statement);
            case SWITCH_STATEMENT -> checkCases(statement);
            case LABEL, JUMP_STATEMENT ->
                statement.child(Kind.NAME).ifPresent(label -> text.flag(statement, Caution.REMOVED));
            default -> {}
        }
    }

    private void call(Node statement, Invocation call) {
        Node keyword = statement.child(0);
        List<Node> results = call.results();
        List<Node> methods = work.resolver.callees(call).stream()
                .flatMap(found -> found.owner().methods(found.name()).stream())
                .toList();
        String targets = results.stream().map(text::text).collect(Collectors.joining(", "));
        text.setGapBefore(call.expression(), " ");
        if (results.isEmpty()) {
            text.respell(keyword, "");
            text.setGapBefore(call.expression(), "");
        } else {
            text.respell(keyword, (results.size() == 1 ? targets : "(" + targets + ")") + " =");
        }
        for (int i = 0; i < results.size(); i++) {
            int bits = outputBits(methods, i);
            Node result = results.get(i);
            stores.cut(result, host -> bits).ifPresent(cut -> narrow(keyword, call, result, cut));
        }
        if (keyword.is("inline") && !results.isEmpty() && !methods.stream().allMatch(Outputs::areAlwaysSet)) {
            text.flag(statement, Caution.OUTPUT_KEPT, call.name());
        }
        statement.child(Kind.RESULTS).ifPresent(text::remove);
    }

    private static int outputBits(List<Node> methods, int position) {
        return methods.stream()
                .flatMap(method -> Nodes.outputs(method).stream().skip(position).limit(1))
                .map(output -> Widths.declared(output)
                        .filter(type -> !type.signed())
                        .map(Widths.Width::bits)
                        .orElse(Widths.ALL))
                .findFirst()
                .orElse(Widths.ALL);
    }

    /** A call that throws, or has several outputs, cannot be an operand. */
    private void narrow(Node keyword, Invocation call, Node result, Stores.Cut cut) {
        if (call.results().size() > 1 || work.signatures.isThrowing(call)) {
            text.flag(keyword, Caution.TRUNCATION, result.text());
        } else {
            text.respell(keyword, cut.before());
            text.setGapBefore(call.expression(), "");
            text.append(call.expression(), cut.after());
        }
    }

    private void after(Node statement) {
        Node delay = statement.child(2);
        text.setGapBefore(statement.child(1), " ");
        if (!delay.is(Kind.BINARY) && !delay.is(Kind.CHOICE)) {
            text.respell(statement.child(1), "");
            text.respell(statement.child(3), "");
        }
        text.append(statement.child(3), " s:");
        text.respell(statement.child(4), "");
        text.setGapBefore(
                statement.child(5),
                statement.child(3).span().end() == statement.child(4).span().start() ? " " : "");
    }

    private void log(Node statement) {
        Node type = statement.child(1);
        String old = type.text().replace("\"", "");
        text.respell(type, LOG_TYPES.getOrDefault(old, old));
        text.setGapBefore(type, " ");
        if (old.equals("undefined") || old.equals("target_error")) {
            text.flag(type, Caution.REMOVED, "log " + type.text());
        } else if (WITHOUT_LEVELS.contains(old) && statement.child(2).is(",")) {
            text.replace(statement.child(3), "1");
        }
    }

    /** 1.2 dropped the branch that a constant condition ruled out, so that branch may be invalid. */
    private void conditional(Node statement) {
        boolean guardsError = statement.statements().stream()
                .flatMap(branch -> branch.is(Kind.BLOCK) ? branch.statements().stream() : Stream.of(branch))
                .anyMatch(inner -> inner.is(Kind.COMPLAINT_STATEMENT) && inner.has("error"));
        if (statement.has("#if") || guardsError || work.constants.isConstant(statement.child(2))) {
            text.respell(statement.child(0), "#if");
            statement.token("else").ifPresent(word -> text.respell(word, "#else"));
            if (statement.parent().parent().is(Kind.SWITCH_STATEMENT)) {
                text.wrap(statement, "{ ", " }");
            }
        }
    }

    private void loop(Node statement) {
        Node source = Nodes.unparenthesized(statement.expressions().getFirst());
        text.respell(statement.child(1), Names.ofLocal(statement));
        List<Resolver.Found> members = work.resolver.members(source);
        Optional<String> sequence = source.is(Kind.EACH_IN)
                ? Optional.of(source.name())
                : members.stream()
                        .flatMap(found -> Resolver.sequenceType(found).stream())
                        .findFirst();
        boolean vector = members.stream()
                        .anyMatch(found -> found.owner().declares(found.name())
                                && found.owner().value(found.name()).isEmpty())
                || (source.is(Kind.PLAIN_NAME)
                        && Locals.declarationOf(source)
                                .filter(local -> local.is(Kind.DECLARATION) && !local.isUntyped())
                                .isPresent());
        if (statement.is(Kind.SELECT_STATEMENT) || (sequence.isEmpty() && !vector)) {
            text.respell(statement.child(0), "#" + statement.child(0).text());
            statement.token("else").ifPresent(word -> text.respell(word, "#else"));
        }
        if (sequence.filter("field"::equals).isPresent()) {
            text.flag(statement, Caution.IMPLICIT_FIELD);
        }
        if (!source.is(Kind.EACH_IN)) {
            sequence.ifPresent(type -> text.flag(statement, Caution.SEQUENCE, type));
        }
    }

    /** 1.4 wants a block that starts with a case, has its labels directly in it, and has the default last. */
    private void checkCases(Node statement) {
        Node body = statement.statements().getFirst();
        List<Node> labels = body.all(Kind.LABEL)
                .filter(label -> label.name().isEmpty()
                        && label.enclosing(Kind.SWITCH_STATEMENT).orElseThrow().equals(statement))
                .toList();
        boolean regular = body.is(Kind.BLOCK)
                && body.statements().stream().limit(1).allMatch(first -> first.is(Kind.LABEL))
                && labels.stream()
                        .allMatch(label ->
                                label.parent().equals(body) && (label.has("case") || label.equals(labels.getLast())));
        if (!regular) {
            text.flag(statement, Caution.CHANGED, "switch");
        }
    }
}
