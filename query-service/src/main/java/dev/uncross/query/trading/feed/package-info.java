/** What a member follows: its feed, and its participants' executions. */
@NullMarked
package dev.uncross.query.trading.feed;

import org.jspecify.annotations.NullMarked;
