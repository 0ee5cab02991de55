package dev.dmlw.compiler.port;

import java.util.Locale;

/** The kinds of place where ported code may not mean what the original did. */
public enum Caution {
    PROMOTION("1.2 computed '%s' in 32 bits and 1.4 does in 64; add a cast if it should wrap"),
    INDEX("'%s' chooses by array index; to choose an object, a list or undefined, it must become a method"),
    IMPLICIT_FIELD("in 1.2 this also covers each register without fields; 1.4 has no such implicit field"),
    EXPLICIT("1.4 has no implicit fields, so 'explicit' has become true; give the other case to the register"),
    TRUNCATION("1.2 cut this to what '%s' can hold, and 1.4 keeps all 64 bits"),
    GAPS("'%s' has bits outside its fields, which were always 0 in 1.2 and are stored in 1.4"),
    SIGNED("1.4 has no signed registers or fields; reads of a known width are cast, others are not"),
    EXCEPTION("'%s' cannot throw in 1.4, so an exception is now logged here and does not reach the caller"),
    OUTPUT_TYPE("the output '%s' had no type, and is now uint64"),
    OUTPUT_KEPT("'%s' does not always set its outputs: inlined in 1.2 they kept their values, now they become 0"),
    ARGUMENT("1.4 does not pass '%s' here"),
    UNCALLED("1.2 never called '%s' on a register with fields; with the template of that name, 1.4 does"),
    ACCESS_TEMPLATE("in 1.4 '%s' takes the place of this register's fields, which it did not in 1.2"),
    RIVALS("both this method and the template '%s' decide the access; 1.4 needs one of them"),
    HOOK("'%s' is no longer called by the library here; call it from the method that overrides the library's"),
    SET_HOOK("'%s' now runs whenever 'set' does, which is not quite when 1.2 ran it"),
    DEFAULT_ACCESS("in 1.4 this default goes through the object's own '%s'"),
    ONE_WAY("1.4 needs both 'get' and 'set' in '%s', or read_only_attr or write_only_attr"),
    EVENT_METHOD("1.4 saves this event's data itself, and does not call '%s'"),
    ASSIGNMENT("an assignment is a statement of its own in 1.4; move '%s' out of the expression"),
    UNTYPED("1.4 needs the type of '%s'"),
    EXPORT("if C code calls '%s', give it an 'export' line; its first argument is then the device's object"),
    HIDDEN("in 1.4 a member named '%s' hides this global name; rename one of them"),
    SOFT_RESET("in 1.4 this value wins over the fields' own, and over a 'soft_reset' method"),
    RANGE("the attribute had the type %s; the model's own stores are cut to that, but users can now set 64 bits"),
    EVENT_DATA("the event carries a pointer, which a checkpoint cannot restore"),
    TIMEBASE("1.4 has no timebase %s; the event now counts cycles"),
    ANONYMOUS("the bank is now named '%s', which also starts the names of its attributes"),
    RENAMED("'%s' is taken in 1.4, so it has been given a '_'"),
    OVERRIDE("this default is replaced by a definition that cannot outrank it in 1.4, so %s"),
    REMOVED("1.4 has nothing like '%s'"),
    CHANGED("'%s' works differently in 1.4, and has to be ported by hand"),
    SEQUENCE("in 1.4 this loops at run time over the type '%s', in another order and without the objects' own members"),
    UNKNOWN("'%s' is declared elsewhere; if it is a register, field or attribute, add '.val'"),
    MIXED("'%s' is an object in some uses of this template and a value in others"),
    IMPORT("'%s' was not found, so what it declares is unknown here"),
    VERSION("'dml_1_2' is false from now on, so the other branch runs");

    private final String format;

    Caution(String format) {
        this.format = format;
    }

    /** How comments, the report and the manual name it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String about(String subject) {
        return format.formatted(subject);
    }
}
