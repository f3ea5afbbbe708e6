/** Turning requests away early: when the database is gone, or there are too many. */
@NullMarked
package dev.uncross.plumbing.admission;

import org.jspecify.annotations.NullMarked;
