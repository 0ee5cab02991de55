/** Measures the product on devices that it generates. Nothing here is a test: no figure passes or fails. */
@NullMarked
package dev.dmlw.app.benchmark;

import org.jspecify.annotations.NullMarked;
