/** Money on its way out: withdrawals, payout files, and payments that do not arrive. */
@NullMarked
package dev.uncross.command.custody.payment;

import org.jspecify.annotations.NullMarked;
