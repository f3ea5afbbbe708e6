/** Writes that wait for a second operator. */
@NullMarked
package dev.uncross.shared.approval;

import org.jspecify.annotations.NullMarked;
