package dev.uncross.query.machinery.read;

import dev.uncross.plumbing.problem.Refusal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A stretch of Amsterdam dates, with both ends. An end that is left out is open. */
public record Days(@Nullable LocalDate from, @Nullable LocalDate to) {
  public static final Days ALL = new Days(null, null);

  public Days {
    if (from != null && to != null && to.isBefore(from)) {
      throw Refusal.invalid("to is " + to + ", which is before from, " + from + ".");
    }
  }
}
