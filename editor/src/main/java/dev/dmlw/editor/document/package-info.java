/** Text that is being edited, and its safe way to and from the disk. Nothing here needs a window. */
@NullMarked
package dev.dmlw.editor.document;

import org.jspecify.annotations.NullMarked;
