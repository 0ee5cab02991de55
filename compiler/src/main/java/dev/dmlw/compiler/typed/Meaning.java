package dev.dmlw.compiler.typed;

/** What a piece of source stands for: a value, which is an {@link Expr}, or something that exists only while compiling. */
public interface Meaning {}
