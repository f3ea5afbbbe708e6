/** The fault run: four nodes and a database, mistreated while clients trade. */
@NullMarked
package dev.uncross.bench.faults;

import org.jspecify.annotations.NullMarked;
