/** The limits on what a request may say. */
@NullMarked
package dev.uncross.command.machinery.input;

import org.jspecify.annotations.NullMarked;
