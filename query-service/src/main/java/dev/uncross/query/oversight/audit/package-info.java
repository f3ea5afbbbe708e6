/** Runs the verifier on the live journal, and holds the read models to its result. */
@NullMarked
package dev.uncross.query.oversight.audit;

import org.jspecify.annotations.NullMarked;
