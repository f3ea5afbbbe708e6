/** Reading camt.053 bank statements, versions .02, .04 and .08. */
@NullMarked
package dev.uncross.command.custody.camt;

import org.jspecify.annotations.NullMarked;
