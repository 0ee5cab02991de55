/** Text to a tree of sealed records. There is always a tree, even for broken text. ANTLR stays in this package. */
@NullMarked
package dev.dmlw.compiler.syntax;

import org.jspecify.annotations.NullMarked;
