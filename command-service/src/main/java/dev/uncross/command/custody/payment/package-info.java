/** Money on its way out: withdrawals and payout files. */
@NullMarked
package dev.uncross.command.custody.payment;

import org.jspecify.annotations.NullMarked;
