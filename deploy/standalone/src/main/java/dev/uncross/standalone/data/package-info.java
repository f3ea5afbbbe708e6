/** The data directory: its lock, its keys and its embedded PostgreSQL. */
@NullMarked
package dev.uncross.standalone.data;

import org.jspecify.annotations.NullMarked;
