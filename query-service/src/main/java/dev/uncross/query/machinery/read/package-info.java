/** What all reads share: pages of a list, and values out of a row. */
@NullMarked
package dev.uncross.query.machinery.read;

import org.jspecify.annotations.NullMarked;
