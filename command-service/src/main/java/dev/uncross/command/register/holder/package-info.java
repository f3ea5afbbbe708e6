/** Changing, closing and erasing what is known of an account's holder. */
@NullMarked
package dev.uncross.command.register.holder;

import org.jspecify.annotations.NullMarked;
