/** Importing a registrar's list of holders. */
@NullMarked
package dev.uncross.command.register.importing;

import org.jspecify.annotations.NullMarked;
