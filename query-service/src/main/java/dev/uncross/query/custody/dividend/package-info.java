/** Dividends, and how far their issuers have funded them. */
@NullMarked
package dev.uncross.query.custody.dividend;

import org.jspecify.annotations.NullMarked;
