/** Decoded files, positions in them, import search and compiler options. The only reader of source files. */
@NullMarked
package dev.dmlw.compiler.source;

import org.jspecify.annotations.NullMarked;
