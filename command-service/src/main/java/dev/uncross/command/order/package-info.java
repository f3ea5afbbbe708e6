/** Placing and cancelling orders over HTTP. */
@NullMarked
package dev.uncross.command.order;

import org.jspecify.annotations.NullMarked;
