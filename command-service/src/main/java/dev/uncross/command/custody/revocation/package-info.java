/**
 * Taking a whole round back. It is here, and not with trading, since it takes cash as any
 * correction does.
 */
@NullMarked
package dev.uncross.command.custody.revocation;

import org.jspecify.annotations.NullMarked;
