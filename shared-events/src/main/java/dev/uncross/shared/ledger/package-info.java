/** A market's money in double entry. */
@NullMarked
package dev.uncross.shared.ledger;

import org.jspecify.annotations.NullMarked;
