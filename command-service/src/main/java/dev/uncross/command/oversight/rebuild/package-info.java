/** Asking for a projection to be built anew. */
@NullMarked
package dev.uncross.command.oversight.rebuild;

import org.jspecify.annotations.NullMarked;
