/** The trading round: a saga, and the steps that it drives. */
@NullMarked
package dev.uncross.command.trading.round;

import org.jspecify.annotations.NullMarked;
