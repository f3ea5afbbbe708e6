/** Puts what a write would do into words. */
@NullMarked
package dev.uncross.command.oversight.review;

import org.jspecify.annotations.NullMarked;
