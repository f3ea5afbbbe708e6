/** Invitations that the venue sends itself. */
@NullMarked
package dev.uncross.command.message.invitation;

import org.jspecify.annotations.NullMarked;
