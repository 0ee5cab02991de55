package dev.dmlw.compiler.emit;

/** The C translation of one device. It includes {@code dmlw/objects.h} and defines {@code DML_MODEL}. */
public record GeneratedC(String device, String text) {}
