/** The words and values that scenarios, checkpoints and breakpoints are written in. */
@NullMarked
package dev.dmlw.sim.text;

import org.jspecify.annotations.NullMarked;
