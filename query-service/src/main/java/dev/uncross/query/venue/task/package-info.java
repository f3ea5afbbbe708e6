/**
 * What people do in the browser. A task is one write of the API, as a form, a review from its dry
 * run, and a confirmation.
 */
@NullMarked
package dev.uncross.query.venue.task;

import org.jspecify.annotations.NullMarked;
