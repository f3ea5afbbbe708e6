/** Invoices, as JSON, PDF and UBL. */
@NullMarked
package dev.uncross.query.invoice;

import org.jspecify.annotations.NullMarked;
