package dev.dmlw.compiler.syntax;

import java.nio.charset.StandardCharsets;

/** DML strings are arrays of bytes. The compiler keeps them as Java strings with one byte in each character. */
public final class ByteStrings {
    private ByteStrings() {}

    /** The UTF-8 bytes of a text. */
    public static String of(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    /** The bytes read as UTF-8, for people. */
    public static String toText(String bytes) {
        return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }
}
