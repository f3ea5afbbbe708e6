/** Places the same orders through Uncross and through two other event stores, on one server. */
@NullMarked
package dev.uncross.bench.peers;

import org.jspecify.annotations.NullMarked;
