/** Refusals, and the RFC 9457 problem documents that carry them. */
@NullMarked
package dev.uncross.plumbing.problem;

import org.jspecify.annotations.NullMarked;
