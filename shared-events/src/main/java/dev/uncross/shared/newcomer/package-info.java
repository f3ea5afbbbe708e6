/** People who hold nothing yet, and ask for an account. */
@NullMarked
package dev.uncross.shared.newcomer;

import org.jspecify.annotations.NullMarked;
