/** Who is calling, and what they may do. Every route is closed unless it says otherwise. */
@NullMarked
package dev.uncross.plumbing.access;

import org.jspecify.annotations.NullMarked;
