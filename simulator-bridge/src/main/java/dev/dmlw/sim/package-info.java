/** The values, messages and failures that building, scenarios and runs have in common. */
@NullMarked
package dev.dmlw.sim;

import org.jspecify.annotations.NullMarked;
