/** Issues and buy-backs: their applications, allotment and money. */
@NullMarked
package dev.uncross.command.custody.offering;

import org.jspecify.annotations.NullMarked;
