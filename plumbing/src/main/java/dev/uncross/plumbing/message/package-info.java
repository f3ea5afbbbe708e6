/**
 * What the venue tells people, in the form in which the command service stores it and the query
 * service shows it.
 */
@NullMarked
package dev.uncross.plumbing.message;

import org.jspecify.annotations.NullMarked;
