/** The registers of a device as a datasheet shows them. */
@NullMarked
package dev.dmlw.compiler.regmap;

import org.jspecify.annotations.NullMarked;
