/** Admitting and terminating members. */
@NullMarked
package dev.uncross.command.member;

import org.jspecify.annotations.NullMarked;
