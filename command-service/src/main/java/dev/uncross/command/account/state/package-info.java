/** Accounts: their cash, certificates and one order. */
@NullMarked
package dev.uncross.command.account.state;

import org.jspecify.annotations.NullMarked;
