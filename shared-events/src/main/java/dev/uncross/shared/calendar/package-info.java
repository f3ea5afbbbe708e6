/** Amsterdam time, Dutch public holidays and working days. */
@NullMarked
package dev.uncross.shared.calendar;

import org.jspecify.annotations.NullMarked;
