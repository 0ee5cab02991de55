package dev.dmlw.compiler.typed;

/**
 * A variable or hook in each element of an object.
 *
 * @param name for a variable declared in a method, that method's name, a dot and its own
 * @param type for hooks, the reference type or an array of it
 */
public record Slot(String name, Type type, Kind kind) {
    /** What it holds. */
    public enum Kind {
        SESSION,
        SAVED,
        HOOK
    }
}
