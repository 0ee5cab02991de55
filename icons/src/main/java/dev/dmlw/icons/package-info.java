/** The look that all views share: icons named by meaning, the two themes, and a few small building blocks. */
@NullMarked
package dev.dmlw.icons;

import org.jspecify.annotations.NullMarked;
