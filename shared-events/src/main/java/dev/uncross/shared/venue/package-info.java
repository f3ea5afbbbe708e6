/** Events that concern the installation as a whole. */
@NullMarked
package dev.uncross.shared.venue;

import org.jspecify.annotations.NullMarked;
