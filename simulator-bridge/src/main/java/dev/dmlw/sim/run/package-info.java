/** A run of a device, which is a list of scenario commands, and what views and scripts see of it. */
@NullMarked
package dev.dmlw.sim.run;

import org.jspecify.annotations.NullMarked;
