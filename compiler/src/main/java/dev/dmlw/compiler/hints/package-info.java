/** Finds the mistakes that compile cleanly, one kind to a file, and offers fixes. */
@NullMarked
package dev.dmlw.compiler.hints;

import org.jspecify.annotations.NullMarked;
