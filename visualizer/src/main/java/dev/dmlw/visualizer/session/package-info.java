/** A run on a thread of its own, which takes the window's orders and reports what its views want to see. */
@NullMarked
package dev.dmlw.visualizer.session;

import org.jspecify.annotations.NullMarked;
