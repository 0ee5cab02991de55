/** Changes that resolve a conflict of ranks. Each kind proposes, and only what a trial analysis confirms is offered. */
@NullMarked
package dev.dmlw.compiler.remedies;

import org.jspecify.annotations.NullMarked;
