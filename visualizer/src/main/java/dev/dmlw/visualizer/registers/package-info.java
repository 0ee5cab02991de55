/** The register map: a table of one bank, and the selected register's bits and fields. */
@NullMarked
package dev.dmlw.visualizer.registers;

import org.jspecify.annotations.NullMarked;
