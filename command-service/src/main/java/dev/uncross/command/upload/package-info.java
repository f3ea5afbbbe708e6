/** Files that come in as a request's body. */
@NullMarked
package dev.uncross.command.upload;

import org.jspecify.annotations.NullMarked;
