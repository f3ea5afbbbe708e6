/** The command line. */
@NullMarked
package dev.uncross.standalone.cli;

import org.jspecify.annotations.NullMarked;
