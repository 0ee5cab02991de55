/** The command line. It never loads JavaFX. */
@NullMarked
package dev.dmlw.app.cli;

import org.jspecify.annotations.NullMarked;
