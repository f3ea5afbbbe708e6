/** The operator's decisions on statement lines, and taking them back. */
@NullMarked
package dev.uncross.command.custody.suspense;

import org.jspecify.annotations.NullMarked;
