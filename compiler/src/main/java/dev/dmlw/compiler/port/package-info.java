/**
 * Carries DML 1.2 to 1.4 by editing the text token by token. {@link dev.dmlw.compiler.port.Port} is the entry.
 */
@NullMarked
package dev.dmlw.compiler.port;

import org.jspecify.annotations.NullMarked;
