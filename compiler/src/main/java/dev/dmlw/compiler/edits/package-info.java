/** Changes to sources: how they are described, previewed, and made in the author's style. */
@NullMarked
package dev.dmlw.compiler.edits;

import org.jspecify.annotations.NullMarked;
