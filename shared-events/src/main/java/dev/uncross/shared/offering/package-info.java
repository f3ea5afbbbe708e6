/** The issuer selling new certificates, or buying its own back, at a fixed price. */
@NullMarked
package dev.uncross.shared.offering;

import org.jspecify.annotations.NullMarked;
