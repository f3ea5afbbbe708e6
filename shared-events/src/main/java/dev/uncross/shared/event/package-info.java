/** What every event has, and the names of the journal's streams. */
@NullMarked
package dev.uncross.shared.event;

import org.jspecify.annotations.NullMarked;
