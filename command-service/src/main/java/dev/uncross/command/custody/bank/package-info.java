/** Money in and out through the custodian's bank account. */
@NullMarked
package dev.uncross.command.custody.bank;

import org.jspecify.annotations.NullMarked;
