/** Why a definition wins, what then runs, and how a conflict can be resolved. */
@NullMarked
package dev.dmlw.compiler.ranks;

import org.jspecify.annotations.NullMarked;
