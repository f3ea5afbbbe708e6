/** Placing and cancelling orders over HTTP. */
@NullMarked
package dev.uncross.command.trading.order;

import org.jspecify.annotations.NullMarked;
