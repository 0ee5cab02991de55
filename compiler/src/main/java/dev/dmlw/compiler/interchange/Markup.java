package dev.dmlw.compiler.interchange;

/** Text in HTML and SVG. */
public final class Markup {
    private Markup() {}

    /** Also replaces the characters that XML cannot hold. */
    public static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]", " ");
    }
}
