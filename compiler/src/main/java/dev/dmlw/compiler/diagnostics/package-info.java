/** The catalogue of messages, and their collection and printing. */
@NullMarked
package dev.dmlw.compiler.diagnostics;

import org.jspecify.annotations.NullMarked;
