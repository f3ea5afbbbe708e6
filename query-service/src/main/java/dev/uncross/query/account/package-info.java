/** Balances, orders, invoices and totals. */
@NullMarked
package dev.uncross.query.account;

import org.jspecify.annotations.NullMarked;
