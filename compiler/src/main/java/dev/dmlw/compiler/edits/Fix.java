package dev.dmlw.compiler.edits;

/** A change that is on offer, and what it is called. */
public record Fix(String title, Change change) {}
