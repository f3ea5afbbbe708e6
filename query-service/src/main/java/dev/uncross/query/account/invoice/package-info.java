/** Invoices, as JSON, PDF and UBL. */
@NullMarked
package dev.uncross.query.account.invoice;

import org.jspecify.annotations.NullMarked;
