/** The call auction: one price for the book, and each order's share of the volume. */
@NullMarked
package dev.uncross.shared.auction;

import org.jspecify.annotations.NullMarked;
