/** The legal details of the venue's operator. */
@NullMarked
package dev.uncross.command.market.operator;

import org.jspecify.annotations.NullMarked;
