package dev.uncross.audit;

/**
 * Something in the journal, or in a read model, that is not as it must be.
 *
 * @param rule the number of a trading rule, or one of {@code chain}, {@code format}, {@code
 *     checkpoint}, {@code receipt}, {@code actor}, {@code time}, {@code approval}, {@code
 *     revocation} and {@code read-model}
 */
public record Finding(
    long position, String rule, String subject, String expected, String recorded) {
  @Override
  public String toString() {
    return "position %s, rule %s: %s: expected %s, recorded %s"
        .formatted(position, rule, subject, expected, recorded);
  }
}
