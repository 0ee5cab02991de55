/** C text from a checked program. It reports nothing. */
@NullMarked
package dev.dmlw.compiler.emit;

import org.jspecify.annotations.NullMarked;
