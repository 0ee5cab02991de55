/** The language server: the compiler's editing services in the words of the Language Server Protocol. */
@NullMarked
package dev.dmlw.app.lsp;

import org.jspecify.annotations.NullMarked;
