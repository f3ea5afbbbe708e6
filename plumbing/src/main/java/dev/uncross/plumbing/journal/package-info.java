/** Reading the journal, and the stored form of its events. */
@NullMarked
package dev.uncross.plumbing.journal;

import org.jspecify.annotations.NullMarked;
