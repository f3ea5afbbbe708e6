/** The members. */
@NullMarked
package dev.uncross.query.market.member;

import org.jspecify.annotations.NullMarked;
