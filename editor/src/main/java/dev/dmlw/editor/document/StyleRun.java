package dev.dmlw.editor.document;

/** A style class for the text from {@code start} up to {@code end}. */
public record StyleRun(int start, int end, String styleClass) {}
