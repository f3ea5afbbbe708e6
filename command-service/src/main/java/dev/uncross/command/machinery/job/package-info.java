/** Work that takes many transactions, and that any node can take up where it was left. */
@NullMarked
package dev.uncross.command.machinery.job;

import org.jspecify.annotations.NullMarked;
