/**
 * Invoices and statements as documents. The query service serves them, and the command service
 * sends them.
 */
@NullMarked
package dev.uncross.plumbing.document;

import org.jspecify.annotations.NullMarked;
