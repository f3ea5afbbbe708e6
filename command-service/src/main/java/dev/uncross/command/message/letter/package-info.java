/** Letters for those whom e-mail does not reach. */
@NullMarked
package dev.uncross.command.message.letter;

import org.jspecify.annotations.NullMarked;
