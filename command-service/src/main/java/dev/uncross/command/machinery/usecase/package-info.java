/** What a caller can have the venue do, whichever way the request came in. */
@NullMarked
package dev.uncross.command.machinery.usecase;

import org.jspecify.annotations.NullMarked;
