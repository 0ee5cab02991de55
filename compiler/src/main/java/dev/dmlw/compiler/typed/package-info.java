/** The checked program: types, expressions and statements with every name resolved and every conversion explicit. */
@NullMarked
package dev.dmlw.compiler.typed;

import org.jspecify.annotations.NullMarked;
