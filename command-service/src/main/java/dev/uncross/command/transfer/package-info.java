/** Transfers of certificates that are not trades. */
@NullMarked
package dev.uncross.command.transfer;

import org.jspecify.annotations.NullMarked;
