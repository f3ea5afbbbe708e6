/** The custodian's account: its statements, and the lines that wait. */
@NullMarked
package dev.uncross.query.custody.bank;

import org.jspecify.annotations.NullMarked;
