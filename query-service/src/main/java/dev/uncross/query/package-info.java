/** The read side: projections of the journal, and everything that answers a GET. */
@NullMarked
package dev.uncross.query;

import org.jspecify.annotations.NullMarked;
