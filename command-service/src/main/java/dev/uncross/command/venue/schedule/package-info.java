/** Doing what falls due, on time or as soon after as possible. */
@NullMarked
package dev.uncross.command.venue.schedule;

import org.jspecify.annotations.NullMarked;
