/** Keeps the tables that the rest of custody reads. */
@NullMarked
package dev.uncross.query.custody.projection;

import org.jspecify.annotations.NullMarked;
