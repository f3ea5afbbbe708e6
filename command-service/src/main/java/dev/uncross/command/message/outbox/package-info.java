/** The messages that have been written, and the way by which each is to go. */
@NullMarked
package dev.uncross.command.message.outbox;

import org.jspecify.annotations.NullMarked;
