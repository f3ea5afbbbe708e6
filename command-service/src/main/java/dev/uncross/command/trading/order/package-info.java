/** Placing and cancelling orders. */
@NullMarked
package dev.uncross.command.trading.order;

import org.jspecify.annotations.NullMarked;
