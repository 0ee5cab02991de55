/** The formatter. It changes only the white space between tokens. */
@NullMarked
package dev.dmlw.compiler.syntax.format;

import org.jspecify.annotations.NullMarked;
