/** Strict JSON, for the API and for the journal. */
@NullMarked
package dev.uncross.plumbing.json;

import org.jspecify.annotations.NullMarked;
