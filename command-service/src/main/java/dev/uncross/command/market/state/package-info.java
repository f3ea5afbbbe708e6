/** A market's rules, phase and due times. */
@NullMarked
package dev.uncross.command.market.state;

import org.jspecify.annotations.NullMarked;
