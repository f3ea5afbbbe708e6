/** Lets people in: invitations, and the links that they make. */
@NullMarked
package dev.uncross.command.register.invitation;

import org.jspecify.annotations.NullMarked;
