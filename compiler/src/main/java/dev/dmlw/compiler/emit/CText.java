package dev.dmlw.compiler.emit;

import dev.dmlw.compiler.typed.Type;
import java.util.Set;

/** Spelling in C: literals, and names that cannot collide with C's own. */
final class CText {
    private static final Set<String> MACROS = Set.of(
            "errno",
            "linux",
            "unix",
            "i386",
            "stdin",
            "stdout",
            "stderr",
            "asm",
            "register",
            "bool",
            "true",
            "false",
            "offsetof",
            "alloca",
            "complex",
            "noreturn",
            "st_atime",
            "st_ctime",
            "st_mtime",
            "major",
            "minor");

    private CText() {}

    /** A string literal for some bytes. Octal escapes cannot run into the next character, and no trigraph can form. */
    static String quote(String bytes) {
        StringBuilder out = new StringBuilder("\"");
        for (int i = 0; i < bytes.length(); i++) {
            char c = bytes.charAt(i);
            if (c == '"' || c == '\\' || (c == '?' && i > 0 && bytes.charAt(i - 1) == '?')) {
                out.append('\\').append(c);
            } else if (c == '\n') {
                out.append("\\n");
            } else if (c < ' ' || c > '~') {
                out.append('\\').append(c >> 6).append((c >> 3) & 7).append(c & 7);
            } else {
                out.append(c);
            }
        }
        return out.append('"').toString();
    }

    /** A literal that has 64 bits in C if it has them in DML. */
    static String integer(long value, Type.Int type) {
        String suffix =
                type.bits() > 32 ? (type.signed() ? "LL" : "ULL") : type.signed() || type.bits() < 32 ? "" : "U";
        if (value < 0 && type.signed()) {
            return value == Long.MIN_VALUE ? "(-0x7fffffffffffffffLL - 1)" : "(" + value + suffix + ")";
        }
        return word(value) + suffix;
    }

    /** An unsigned number in the shorter or the more familiar base. */
    static String word(long value) {
        return value >= 0 && value < 4096 ? Long.toString(value) : "0x" + Long.toHexString(value);
    }

    static String floating(double value) {
        String text = Double.isNaN(value)
                ? "__builtin_nan(\"\")"
                : Double.isInfinite(value) ? "__builtin_inf()" : Double.toString(Math.abs(value));
        return Double.compare(value, 0.0) < 0 ? "(-" + text + ")" : text;
    }

    /** Users' C blocks may name the members of DML's structs, so only those that look like macros are renamed. */
    static String member(String name) {
        return MACROS.contains(name) || !Character.isLowerCase(name.charAt(0)) ? "v_" + name : name;
    }

    static String identifier(String text) {
        StringBuilder out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            out.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
        }
        return out.toString();
    }
}
