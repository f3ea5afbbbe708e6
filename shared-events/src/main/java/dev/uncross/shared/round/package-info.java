/** A round's allocations, in chunks that settle one at a time. */
@NullMarked
package dev.uncross.shared.round;

import org.jspecify.annotations.NullMarked;
