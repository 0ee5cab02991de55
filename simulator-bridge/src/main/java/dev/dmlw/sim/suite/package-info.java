/** Scenarios as tests: finding them, building their devices, judging them, and writing one from a run. */
@NullMarked
package dev.dmlw.sim.suite;

import org.jspecify.annotations.NullMarked;
