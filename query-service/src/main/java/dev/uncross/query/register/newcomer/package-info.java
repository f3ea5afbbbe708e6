/** Requests for an account. */
@NullMarked
package dev.uncross.query.register.newcomer;

import org.jspecify.annotations.NullMarked;
