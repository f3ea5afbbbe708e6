/** Checks a journal against the rules, which it works out a second time from their wording. */
@NullMarked
package dev.uncross.audit;

import org.jspecify.annotations.NullMarked;
