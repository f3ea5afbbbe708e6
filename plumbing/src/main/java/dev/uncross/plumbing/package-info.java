/** What both services need, written once. */
@NullMarked
package dev.uncross.plumbing;

import org.jspecify.annotations.NullMarked;
