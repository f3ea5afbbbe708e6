/** Order records and the post-trade report, as CSV. */
@NullMarked
package dev.uncross.query.oversight.regulatory;

import org.jspecify.annotations.NullMarked;
