/** The editor's features, one to a file. */
@NullMarked
package dev.dmlw.editor.parts;

import org.jspecify.annotations.NullMarked;
