/** The view of a member's ranks, its definitions, the device's conflicts and their fixes. */
@NullMarked
package dev.dmlw.visualizer.ranks;

import org.jspecify.annotations.NullMarked;
