/** Members, markets, rounds, notices and dividends. */
@NullMarked
package dev.uncross.query.market.state;

import org.jspecify.annotations.NullMarked;
