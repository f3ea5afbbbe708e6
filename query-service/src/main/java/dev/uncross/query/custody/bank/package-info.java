/** Statements, suspense, payouts, dividend funding and the reconciliation. */
@NullMarked
package dev.uncross.query.custody.bank;

import org.jspecify.annotations.NullMarked;
