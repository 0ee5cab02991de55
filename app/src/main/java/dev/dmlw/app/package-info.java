/** The program's entry point. */
@NullMarked
package dev.dmlw.app;

import org.jspecify.annotations.NullMarked;
