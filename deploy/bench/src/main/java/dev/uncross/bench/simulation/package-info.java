/** Faults by the thousand, on several nodes in one process. */
@NullMarked
package dev.uncross.bench.simulation;

import org.jspecify.annotations.NullMarked;
