package dev.dmlw.compiler.assist;

import java.util.List;

/**
 * What is known about a name.
 *
 * @param code its declaration, in one line
 * @param facts what the compiler has worked out, a line each
 */
public record Hover(String code, List<String> facts, String documentation) {}
