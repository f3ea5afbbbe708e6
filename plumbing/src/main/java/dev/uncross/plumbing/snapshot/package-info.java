/** The accounts as a command node stores them for its next start, and as the audit checks them. */
@NullMarked
package dev.uncross.plumbing.snapshot;

import org.jspecify.annotations.NullMarked;
