/** Rule changes, and the objections that members can make to them. */
@NullMarked
package dev.uncross.command.market.rulechange;

import org.jspecify.annotations.NullMarked;
