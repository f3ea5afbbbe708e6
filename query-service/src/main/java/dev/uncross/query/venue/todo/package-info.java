/** The one list of what waits for a person in a market. */
@NullMarked
package dev.uncross.query.venue.todo;

import org.jspecify.annotations.NullMarked;
