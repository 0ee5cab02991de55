/** Rows of things drawn along simulated time. */
@NullMarked
package dev.dmlw.visualizer.plot;

import org.jspecify.annotations.NullMarked;
