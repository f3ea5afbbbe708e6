/** Turning an HTTP request into the call of a use case, and its result into the answer. */
@NullMarked
package dev.uncross.command.machinery.http;

import org.jspecify.annotations.NullMarked;
