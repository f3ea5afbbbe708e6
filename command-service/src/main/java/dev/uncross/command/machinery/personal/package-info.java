/** Writing and erasing the personal data to which events refer. */
@NullMarked
package dev.uncross.command.machinery.personal;

import org.jspecify.annotations.NullMarked;
