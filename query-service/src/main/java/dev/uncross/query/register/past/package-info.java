/** The whole book and the register of holders, now or at any moment before. */
@NullMarked
package dev.uncross.query.register.past;

import org.jspecify.annotations.NullMarked;
