/** What a market has announced, and when it did not trade. */
@NullMarked
package dev.uncross.query.message.announcement;

import org.jspecify.annotations.NullMarked;
