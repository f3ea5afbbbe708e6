/** A market's events, and the state and schedule that follow from them. */
@NullMarked
package dev.uncross.shared.market;

import org.jspecify.annotations.NullMarked;
