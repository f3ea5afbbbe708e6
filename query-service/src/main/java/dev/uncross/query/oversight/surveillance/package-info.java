/** The alerts, for compliance alone. */
@NullMarked
package dev.uncross.query.oversight.surveillance;

import org.jspecify.annotations.NullMarked;
