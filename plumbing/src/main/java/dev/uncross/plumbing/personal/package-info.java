/** Personal data, which is kept outside the journal so that it can be erased. */
@NullMarked
package dev.uncross.plumbing.personal;

import org.jspecify.annotations.NullMarked;
