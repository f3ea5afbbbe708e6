/** Where each of a market's lines, deposits, payments and dividends stands. */
@NullMarked
package dev.uncross.command.custody.state;

import org.jspecify.annotations.NullMarked;
