/** What an editor asks about a scenario. Nothing here builds or runs a device. */
@NullMarked
package dev.dmlw.sim.assist;

import org.jspecify.annotations.NullMarked;
