/** Members: the brokers admitted to the venue. */
@NullMarked
package dev.uncross.shared.member;

import org.jspecify.annotations.NullMarked;
