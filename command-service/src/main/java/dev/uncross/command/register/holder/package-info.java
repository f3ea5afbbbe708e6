/** Opening an account, and changing, closing and erasing what is known of its holder. */
@NullMarked
package dev.uncross.command.register.holder;

import org.jspecify.annotations.NullMarked;
