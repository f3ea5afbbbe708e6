/** Reading what a bank sends: camt.053 statements and pain.002 reports. */
@NullMarked
package dev.uncross.command.custody.bankfile;

import org.jspecify.annotations.NullMarked;
