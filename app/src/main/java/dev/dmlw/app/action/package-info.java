/** What the user can ask for, defined once for the menus, the toolbar and the keyboard. */
@NullMarked
package dev.dmlw.app.action;

import org.jspecify.annotations.NullMarked;
