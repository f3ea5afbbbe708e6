/** A market's rules, phase and due times. */
@NullMarked
package dev.uncross.command.market;

import org.jspecify.annotations.NullMarked;
