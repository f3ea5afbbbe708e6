/** "Why did I get this?", for any order in any round. */
@NullMarked
package dev.uncross.query.trading.explanation;

import org.jspecify.annotations.NullMarked;
