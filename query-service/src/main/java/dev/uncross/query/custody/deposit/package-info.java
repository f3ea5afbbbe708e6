/** Deposits, and whether the bank has shown them. */
@NullMarked
package dev.uncross.query.custody.deposit;

import org.jspecify.annotations.NullMarked;
