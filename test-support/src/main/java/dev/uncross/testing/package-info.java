/** What the tests of several modules share. */
@NullMarked
package dev.uncross.testing;

import org.jspecify.annotations.NullMarked;
