/** Finding and replacing. */
@NullMarked
package dev.dmlw.editor.find;

import org.jspecify.annotations.NullMarked;
