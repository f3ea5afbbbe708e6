/** The shapes in which both services answer, so that a write and a read agree. */
@NullMarked
package dev.uncross.plumbing.view;

import org.jspecify.annotations.NullMarked;
