/** Payments, why they are held, and payout files. */
@NullMarked
package dev.uncross.query.custody.payment;

import org.jspecify.annotations.NullMarked;
