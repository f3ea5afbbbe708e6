/** How many certificates there are, and corrections of who holds them. */
@NullMarked
package dev.uncross.command.register.issue;

import org.jspecify.annotations.NullMarked;
