/** Balances, orders, invoices and totals. */
@NullMarked
package dev.uncross.query.account.balance;

import org.jspecify.annotations.NullMarked;
