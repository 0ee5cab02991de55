/** What an editor asks of a snapshot. The window and the language server both use these. */
@NullMarked
package dev.dmlw.compiler.assist;

import org.jspecify.annotations.NullMarked;
