/** The messages of an account or a member, and what waits to go out. */
@NullMarked
package dev.uncross.query.message.inbox;

import org.jspecify.annotations.NullMarked;
