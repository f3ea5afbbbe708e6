/** Transfers of certificates that are not trades. */
@NullMarked
package dev.uncross.command.register.transfer;

import org.jspecify.annotations.NullMarked;
