/** Reading what people type. */
@NullMarked
package dev.uncross.plumbing.text;

import org.jspecify.annotations.NullMarked;
