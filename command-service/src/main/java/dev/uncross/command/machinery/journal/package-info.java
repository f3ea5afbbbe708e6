/** The journal's write side: transactions over streams, stored by group commit. */
@NullMarked
package dev.uncross.command.machinery.journal;

import org.jspecify.annotations.NullMarked;
