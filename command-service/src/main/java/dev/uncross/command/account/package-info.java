/** Accounts: their cash, certificates and one order. */
@NullMarked
package dev.uncross.command.account;

import org.jspecify.annotations.NullMarked;
