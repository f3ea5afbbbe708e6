/** Order records and the post-trade report, as CSV. */
@NullMarked
package dev.uncross.query.regulatory;

import org.jspecify.annotations.NullMarked;
