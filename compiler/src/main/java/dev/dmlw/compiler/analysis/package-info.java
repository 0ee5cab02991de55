/** The compiler's front door: one analysis whose snapshot serves the command line, the editor and the views. */
@NullMarked
package dev.dmlw.compiler.analysis;

import org.jspecify.annotations.NullMarked;
