/** Keeping the read models in step with the journal, and rebuilding them. */
@NullMarked
package dev.uncross.query.projection;

import org.jspecify.annotations.NullMarked;
