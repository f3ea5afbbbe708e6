/** How both services keep the custody books, and ask them which payments may leave. */
@NullMarked
package dev.uncross.plumbing.custody;

import org.jspecify.annotations.NullMarked;
