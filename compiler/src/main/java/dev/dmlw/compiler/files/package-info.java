/** Writing files without losing anything, and saying why that failed. */
@NullMarked
package dev.dmlw.compiler.files;

import org.jspecify.annotations.NullMarked;
