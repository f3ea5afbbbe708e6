/** The gauges that say whether the markets are where they should be. */
@NullMarked
package dev.uncross.query.venue.watch;

import org.jspecify.annotations.NullMarked;
