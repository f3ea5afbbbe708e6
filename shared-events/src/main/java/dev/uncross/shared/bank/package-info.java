/** The custodian's bank account: its statements, the suspense list and payout files. */
@NullMarked
package dev.uncross.shared.bank;

import org.jspecify.annotations.NullMarked;
