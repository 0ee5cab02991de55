/** The child process that runs a model, and the channel to it. */
@NullMarked
package dev.dmlw.sim.process;

import org.jspecify.annotations.NullMarked;
