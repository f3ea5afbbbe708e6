/** The offline verifier's command line. */
@NullMarked
package dev.uncross.audit.cli;

import org.jspecify.annotations.NullMarked;
