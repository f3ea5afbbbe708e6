/** Commands that concern the installation as a whole. */
@NullMarked
package dev.uncross.command.venue;

import org.jspecify.annotations.NullMarked;
