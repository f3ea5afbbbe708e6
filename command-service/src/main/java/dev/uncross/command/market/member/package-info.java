/** Admitting and terminating members. */
@NullMarked
package dev.uncross.command.market.member;

import org.jspecify.annotations.NullMarked;
