/** Deposits that are booked ahead of the bank's statement. */
@NullMarked
package dev.uncross.command.custody.deposit;

import org.jspecify.annotations.NullMarked;
