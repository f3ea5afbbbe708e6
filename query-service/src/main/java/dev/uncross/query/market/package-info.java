/** Members, markets, rounds, notices and dividends. */
@NullMarked
package dev.uncross.query.market;

import org.jspecify.annotations.NullMarked;
