/** The window: thin views over the workspace, and their wiring. */
@NullMarked
package dev.dmlw.app.window;

import org.jspecify.annotations.NullMarked;
