/** The lessons that build a timer, and the check of the user's work. It needs no window. */
@NullMarked
package dev.dmlw.app.tutorial;

import org.jspecify.annotations.NullMarked;
