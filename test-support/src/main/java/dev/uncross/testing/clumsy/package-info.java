/** A clumsy clerk and an awkward bank, against a venue in memory or over HTTP. */
@NullMarked
package dev.uncross.testing.clumsy;

import org.jspecify.annotations.NullMarked;
