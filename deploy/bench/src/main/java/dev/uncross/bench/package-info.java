/** The benchmarks and the fault run, which drive real processes over loopback. */
@NullMarked
package dev.uncross.bench;

import org.jspecify.annotations.NullMarked;
