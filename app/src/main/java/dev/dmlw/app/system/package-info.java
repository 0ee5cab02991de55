/** What the command line and the window both need from the machine: the user's folders, settings and logs. */
@NullMarked
package dev.dmlw.app.system;

import org.jspecify.annotations.NullMarked;
