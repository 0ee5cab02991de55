/** Register maps in other tools' formats. Users' text stays text in each of them. */
@NullMarked
package dev.dmlw.compiler.interchange;

import org.jspecify.annotations.NullMarked;
