/** Cash dividends: their terms, and what each holder is entitled to. */
@NullMarked
package dev.uncross.shared.dividend;

import org.jspecify.annotations.NullMarked;
