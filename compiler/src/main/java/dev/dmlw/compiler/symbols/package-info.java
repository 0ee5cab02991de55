/** What every name in a device's sources refers to, also in the code that the device does not use. */
@NullMarked
package dev.dmlw.compiler.symbols;

import org.jspecify.annotations.NullMarked;
