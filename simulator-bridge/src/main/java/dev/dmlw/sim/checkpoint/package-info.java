/** The saved state of a run, and its file. */
@NullMarked
package dev.dmlw.sim.checkpoint;

import org.jspecify.annotations.NullMarked;
