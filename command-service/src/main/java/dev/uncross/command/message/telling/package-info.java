/** Turns what has happened into messages. */
@NullMarked
package dev.uncross.command.message.telling;

import org.jspecify.annotations.NullMarked;
