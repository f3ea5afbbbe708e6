/** Requests for an account, by people who hold nothing yet. */
@NullMarked
package dev.uncross.command.register.newcomer;

import org.jspecify.annotations.NullMarked;
