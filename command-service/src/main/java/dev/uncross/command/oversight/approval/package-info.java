/** Writes that wait for a second operator. */
@NullMarked
package dev.uncross.command.oversight.approval;

import org.jspecify.annotations.NullMarked;
