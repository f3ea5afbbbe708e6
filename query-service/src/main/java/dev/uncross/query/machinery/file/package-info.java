/** Writing the files that users download, in which their text stays text. */
@NullMarked
package dev.uncross.query.machinery.file;

import org.jspecify.annotations.NullMarked;
