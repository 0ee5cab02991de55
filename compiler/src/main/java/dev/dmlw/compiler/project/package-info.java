/** The options that a project's files give its devices. None of them can make anything run. */
@NullMarked
package dev.dmlw.compiler.project;

import org.jspecify.annotations.NullMarked;
