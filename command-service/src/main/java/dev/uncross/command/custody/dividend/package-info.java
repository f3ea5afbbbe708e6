/** Declaring, recording and paying dividends. */
@NullMarked
package dev.uncross.command.custody.dividend;

import org.jspecify.annotations.NullMarked;
