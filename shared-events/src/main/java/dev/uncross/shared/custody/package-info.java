/** The custody book: what a market's events add up to at its custodian. Both services fold it. */
@NullMarked
package dev.uncross.shared.custody;

import org.jspecify.annotations.NullMarked;
