/** Work that is kept off the UI thread. */
@NullMarked
package dev.dmlw.editor.work;

import org.jspecify.annotations.NullMarked;
