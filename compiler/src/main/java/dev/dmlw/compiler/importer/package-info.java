/** Writes DML from a vendor's description. */
@NullMarked
package dev.dmlw.compiler.importer;

import org.jspecify.annotations.NullMarked;
