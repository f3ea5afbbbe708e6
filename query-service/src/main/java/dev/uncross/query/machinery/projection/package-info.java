/** Keeping the read models in step with the journal, and rebuilding them. */
@NullMarked
package dev.uncross.query.machinery.projection;

import org.jspecify.annotations.NullMarked;
