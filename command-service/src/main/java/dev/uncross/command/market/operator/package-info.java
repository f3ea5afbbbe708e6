/** Commands that concern the installation as a whole. */
@NullMarked
package dev.uncross.command.market.operator;

import org.jspecify.annotations.NullMarked;
