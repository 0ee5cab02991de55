/** Lays out a rank graph, and writes it as SVG. It needs no window. */
@NullMarked
package dev.dmlw.visualizer.drawing;

import org.jspecify.annotations.NullMarked;
