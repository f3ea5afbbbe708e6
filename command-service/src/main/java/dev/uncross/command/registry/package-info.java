/** Importing a registrar's list of holders. */
@NullMarked
package dev.uncross.command.registry;

import org.jspecify.annotations.NullMarked;
