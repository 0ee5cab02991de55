package dev.dmlw.sim;

/** One error of the C compiler or the linker, at a line of DML where there is one. */
public record Finding(Place place, String message) {}
