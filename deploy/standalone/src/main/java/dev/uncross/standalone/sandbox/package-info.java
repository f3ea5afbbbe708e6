/** The simulated clock, and the routes that move it and hand out tokens. */
@NullMarked
package dev.uncross.standalone.sandbox;

import org.jspecify.annotations.NullMarked;
