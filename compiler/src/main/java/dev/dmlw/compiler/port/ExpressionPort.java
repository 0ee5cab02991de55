package dev.dmlw.compiler.port;

import dev.dmlw.compiler.syntax.Node;
import dev.dmlw.compiler.syntax.Node.Kind;

/** Ports one expression whose parts have been ported. */
final class ExpressionPort {
    private final Work work;
    private final Rewriter text;
    private final References references;
    private final Values values;
    private final Stores stores;
    private final Calls calls;
    private final Promotions promotions;

    ExpressionPort(Work work) {
        this.work = work;
        this.text = work.text;
        this.references = new References(work);
        this.values = new Values(work);
        this.stores = new Stores(work);
        this.calls = new Calls(work);
        this.promotions = new Promotions(work);
    }

    void port(Node expression) {
        switch (expression.kind()) {
            case DOLLAR_NAME -> references.dollarName(expression);
            case SELECTION -> references.selection(expression);
            case PLAIN_NAME -> references.plainName(expression);
            case CHOICE -> choice(expression);
            case PREFIX -> prefix(expression);
            case BINARY -> promotions.check(expression);
            case EACH_IN ->
                text.respell(
                        expression.child(1),
                        work.names.templates(expression.name()).stream()
                                .findFirst()
                                .orElse(expression.name()));
            default -> {}
        }
        switch (expression.kind()) {
            case DOLLAR_NAME, SELECTION, PLAIN_NAME, SUBSCRIPT -> values.port(expression);
            default -> {}
        }
        Nodes.storedIn(expression).ifPresent(target -> stores.port(expression, target));
        Invocation.of(expression).ifPresent(calls::port);
        if (isCondition(expression)) {
            condition(expression);
        }
    }

    /** 1.2 dropped the branch that a constant condition ruled out, so that branch may be invalid. */
    private void choice(Node choice) {
        if (work.constants.isConstant(choice.child(0))) {
            text.respell(choice.child(1), "#?");
            text.respell(choice.child(3), "#:");
        }
    }

    private void prefix(Node prefix) {
        Node operand = prefix.child(1);
        if (prefix.has("#")) {
            text.respell(prefix.child(0), "stringify(");
            text.append(operand, ")");
            text.flag(prefix, Caution.CHANGED);
        } else if (prefix.has("sizeof") && isType(Nodes.unparenthesized(operand))) {
            text.respell(prefix.child(0), "sizeoftype");
        } else if (prefix.has("!") && (values.isIntegerObject(operand) || isBit(operand))) {
            text.respell(prefix.child(0), "");
            text.append(operand, " == 0");
            if (!isCondition(prefix)
                    && (prefix.parent().is(Kind.BINARY) || prefix.parent().is(Kind.PREFIX))) {
                text.wrap(prefix, "(", ")");
            }
        } else {
            promotions.check(prefix);
        }
    }

    private boolean isType(Node operand) {
        return operand.is(Kind.PLAIN_NAME)
                && (Widths.Width.named(operand.name()).isPresent()
                        || work.resolver
                                .global(operand)
                                .filter(it -> it.has("typedef") || it.is(Kind.STRUCT_DECLARATION))
                                .isPresent());
    }

    private static boolean isBit(Node expression) {
        return Nodes.isWord(expression, "0") || Nodes.isWord(expression, "1");
    }

    private static boolean isCondition(Node expression) {
        Node user = expression.parent();
        return switch (user.kind()) {
            case IF_STATEMENT, WHILE_STATEMENT, DO_STATEMENT, FOR_STATEMENT, CONDITIONAL -> true;
            case OPERAND_STATEMENT -> user.has("assert");
            case CHOICE -> expression.equals(user.child(0));
            case BINARY -> user.has("&&") || user.has("||");
            default -> false;
        };
    }

    /** 1.2 took the literals 0 and 1 and a field of one bit as conditions. */
    private void condition(Node condition) {
        if (isBit(condition)) {
            text.replace(condition, String.valueOf(Nodes.isWord(condition, "1")));
        } else if (values.isIntegerObject(condition)) {
            text.append(condition, " != 0");
        }
    }
}
