/** An account's movements, read from its own events. */
@NullMarked
package dev.uncross.query.account.statement;

import org.jspecify.annotations.NullMarked;
