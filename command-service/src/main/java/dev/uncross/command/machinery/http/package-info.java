/** What every write over HTTP shares: field checks, idempotency and the answer. */
@NullMarked
package dev.uncross.command.machinery.http;

import org.jspecify.annotations.NullMarked;
