/** Keys in the PEM files that OpenSSL reads and writes. */
@NullMarked
package dev.uncross.plumbing.keys;

import org.jspecify.annotations.NullMarked;
