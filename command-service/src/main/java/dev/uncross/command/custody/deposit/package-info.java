/** Money that comes into an account, and taking it back. */
@NullMarked
package dev.uncross.command.custody.deposit;

import org.jspecify.annotations.NullMarked;
