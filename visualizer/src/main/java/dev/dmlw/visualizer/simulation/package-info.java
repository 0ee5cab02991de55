/** A running device: its controls, event queue, signals and log. */
@NullMarked
package dev.dmlw.visualizer.simulation;

import org.jspecify.annotations.NullMarked;
