/** Proposals, and what became of them. */
@NullMarked
package dev.uncross.query.oversight.approval;

import org.jspecify.annotations.NullMarked;
