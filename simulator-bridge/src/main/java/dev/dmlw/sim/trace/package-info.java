/** What an observed run has done: accesses, calls and waveforms. */
@NullMarked
package dev.dmlw.sim.trace;

import org.jspecify.annotations.NullMarked;
