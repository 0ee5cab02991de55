package dev.dmlw.compiler.typed;

/** What a call runs: a known routine, or whichever one its object binds to a member of a template type. */
public sealed interface Callee permits Routine, Selector.Method {
    String name();

    Signature signature();
}
