/**
 * Verifying the journal against the rules' definitions, with none of the code that applied them.
 */
@NullMarked
package dev.uncross.query.audit;

import org.jspecify.annotations.NullMarked;
