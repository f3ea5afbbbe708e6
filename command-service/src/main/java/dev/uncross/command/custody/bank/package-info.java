/** The custodian's account and its statements: which lines are new, and whose they are. */
@NullMarked
package dev.uncross.command.custody.bank;

import org.jspecify.annotations.NullMarked;
