/** The journal as it is stored, exported and signed. The services use the verifier's definition. */
@NullMarked
package dev.uncross.format;

import org.jspecify.annotations.NullMarked;
