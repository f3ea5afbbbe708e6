/** The ledger, and the reconciliation that comes from it. */
@NullMarked
package dev.uncross.query.custody.ledger;

import org.jspecify.annotations.NullMarked;
