/** The scenario language: commands, and their text. Nothing here runs a model. */
@NullMarked
package dev.dmlw.sim.scenario;

import org.jspecify.annotations.NullMarked;
