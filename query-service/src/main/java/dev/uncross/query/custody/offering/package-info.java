/** Offerings, their applications and the issuer's money. */
@NullMarked
package dev.uncross.query.custody.offering;

import org.jspecify.annotations.NullMarked;
