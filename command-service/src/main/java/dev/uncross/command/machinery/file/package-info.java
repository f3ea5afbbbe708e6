/** Reading text files as people and banks save them. */
@NullMarked
package dev.uncross.command.machinery.file;

import org.jspecify.annotations.NullMarked;
