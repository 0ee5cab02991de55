/** From generated C to a program: the C compiler, and the cached runtime that models are linked with. */
@NullMarked
package dev.dmlw.sim.build;

import org.jspecify.annotations.NullMarked;
