/** Connections, migrations and statements over many rows. */
@NullMarked
package dev.uncross.plumbing.database;

import org.jspecify.annotations.NullMarked;
