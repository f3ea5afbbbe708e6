/** Exact amounts and prices, in euros. */
@NullMarked
package dev.uncross.shared.money;

import org.jspecify.annotations.NullMarked;
