package dev.uncross.plumbing.message;

import java.time.LocalDate;

/**
 * What is added to a message only as it leaves: a document, which would fill the database, or a
 * secret, which staff must not read.
 */
public record Enclosure(Type enclosedType, String enclosedId) {
  public enum Type {
    /** By its number. */
    INVOICE,
    /** By the last day of its quarter. */
    STATEMENT,
    /** By the reference of its code. */
    INVITATION,
    /** By the id of the e-mail address to confirm. */
    CONFIRMATION
  }

  /** Only for a statement. */
  public LocalDate lastDay() {
    return LocalDate.parse(enclosedId);
  }

  public LocalDate firstDay() {
    return lastDay().withDayOfMonth(1).minusMonths(2);
  }
}
