/** The pages for the public, participants, members, the operator and compliance. */
@NullMarked
package dev.uncross.query.venue.pages;

import org.jspecify.annotations.NullMarked;
