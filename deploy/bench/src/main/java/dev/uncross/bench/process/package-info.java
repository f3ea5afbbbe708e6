/** Starting, watching and killing the processes of a run. */
@NullMarked
package dev.uncross.bench.process;

import org.jspecify.annotations.NullMarked;
