/** The public view of the book, and the hours in which it moves (rule 5.3). */
@NullMarked
package dev.uncross.query.trading.depth;

import org.jspecify.annotations.NullMarked;
