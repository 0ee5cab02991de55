/** The window's view models. They live on the UI thread, and tests drive them without a window. */
@NullMarked
package dev.dmlw.app.workspace;

import org.jspecify.annotations.NullMarked;
