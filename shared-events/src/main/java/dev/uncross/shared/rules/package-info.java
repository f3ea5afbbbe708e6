/** A market's own rule set, and the fees that follow from it. */
@NullMarked
package dev.uncross.shared.rules;

import org.jspecify.annotations.NullMarked;
