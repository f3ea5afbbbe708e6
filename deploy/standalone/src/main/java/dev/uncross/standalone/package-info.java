/** Both services in one process, for a trial, a test or a small venue. */
@NullMarked
package dev.uncross.standalone;

import org.jspecify.annotations.NullMarked;
