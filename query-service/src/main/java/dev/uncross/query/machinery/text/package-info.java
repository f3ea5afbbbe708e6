/** Words, numbers and dates in a reader's language. */
@NullMarked
package dev.uncross.query.machinery.text;

import org.jspecify.annotations.NullMarked;
