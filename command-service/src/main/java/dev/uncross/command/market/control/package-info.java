/** Creating a market, and steering its week by hand. */
@NullMarked
package dev.uncross.command.market.control;

import org.jspecify.annotations.NullMarked;
