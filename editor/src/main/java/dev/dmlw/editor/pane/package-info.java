/** An editor with all its parts. */
@NullMarked
package dev.dmlw.editor.pane;

import org.jspecify.annotations.NullMarked;
