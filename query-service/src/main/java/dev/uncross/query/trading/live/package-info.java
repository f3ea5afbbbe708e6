/** Server-sent events: a market's public view, pushed when it changes. */
@NullMarked
package dev.uncross.query.trading.live;

import org.jspecify.annotations.NullMarked;
