/** Looks for market abuse after each round, and takes compliance's reviews. */
@NullMarked
package dev.uncross.command.oversight.surveillance;

import org.jspecify.annotations.NullMarked;
