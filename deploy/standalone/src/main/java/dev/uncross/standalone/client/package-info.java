/** A small HTTP client of the API, for the demo, the benchmarks and the tests. */
@NullMarked
package dev.uncross.standalone.client;

import org.jspecify.annotations.NullMarked;
