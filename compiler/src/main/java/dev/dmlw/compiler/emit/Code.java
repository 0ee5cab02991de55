package dev.dmlw.compiler.emit;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A C expression, and how tightly it holds together. */
record Code(String text, Binding binding) {
    /** From tightest to loosest. */
    enum Binding {
        POSTFIX,
        PREFIX,
        INFIX
    }

    static Code atom(String text) {
        return new Code(text, Binding.POSTFIX);
    }

    static Code call(String function, Object... arguments) {
        return atom(
                Arrays.stream(arguments).map(String::valueOf).collect(Collectors.joining(", ", function + "(", ")")));
    }

    /** The text where a postfix operator follows. */
    String tight() {
        return binding == Binding.POSTFIX ? text : "(" + text + ")";
    }

    /** The text as an operand of any other operator. */
    String operand() {
        return binding == Binding.INFIX ? "(" + text + ")" : text;
    }

    Code prefixed(String operator) {
        return new Code(operator + (text.startsWith(operator) ? tight() : operand()), Binding.PREFIX);
    }

    Code cast(String type) {
        return new Code("(" + type + ")" + operand(), Binding.PREFIX);
    }

    Code infix(String operator, Code right) {
        return new Code(enclosed() + " " + operator + " " + right.enclosed(), Binding.INFIX);
    }

    /** C compilers warn of a bare negation beside a comparison. */
    private String enclosed() {
        return text.startsWith("!") ? tight() : operand();
    }

    @Override
    public String toString() {
        return text;
    }
}
