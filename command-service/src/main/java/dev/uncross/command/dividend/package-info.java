/** Declaring, recording and paying dividends. */
@NullMarked
package dev.uncross.command.dividend;

import org.jspecify.annotations.NullMarked;
