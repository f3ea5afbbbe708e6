/** The ids that clients choose, and those that the venue makes. */
@NullMarked
package dev.uncross.plumbing.id;

import org.jspecify.annotations.NullMarked;
