/** The write side: it decides commands and appends their events to the journal. */
@NullMarked
package dev.uncross.command;

import org.jspecify.annotations.NullMarked;
