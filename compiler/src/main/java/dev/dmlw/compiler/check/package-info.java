/** Types, constants and method bodies. Holds the one evaluator, which also decides the model's conditions and sizes. */
@NullMarked
package dev.dmlw.compiler.check;

import org.jspecify.annotations.NullMarked;
