/** How many holders have been invited, and have joined. */
@NullMarked
package dev.uncross.query.register.invitation;

import org.jspecify.annotations.NullMarked;
