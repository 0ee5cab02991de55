/** The text area that editor parts attach to. */
@NullMarked
package dev.dmlw.editor.view;

import org.jspecify.annotations.NullMarked;
