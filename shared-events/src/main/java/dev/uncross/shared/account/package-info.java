/** An account's events, and the cash, certificates and order that follow from them. */
@NullMarked
package dev.uncross.shared.account;

import org.jspecify.annotations.NullMarked;
