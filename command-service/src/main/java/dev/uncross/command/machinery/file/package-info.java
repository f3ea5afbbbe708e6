/** Files that come in as a request's body. */
@NullMarked
package dev.uncross.command.machinery.file;

import org.jspecify.annotations.NullMarked;
