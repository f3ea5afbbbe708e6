/** Who did what: the events of an order, an account, a round or the whole journal. */
@NullMarked
package dev.uncross.query.oversight.trail;

import org.jspecify.annotations.NullMarked;
