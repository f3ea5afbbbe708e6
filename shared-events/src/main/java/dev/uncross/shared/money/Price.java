package dev.uncross.shared.money;

import java.math.BigDecimal;

/** The price of one certificate: a whole number of cents, one at least. */
public record Price(long cents) implements Comparable<Price> {
  public Price {
    if (cents < 1) {
      throw new IllegalArgumentException("A price is at least one cent, not " + cents);
    }
  }

  /** Throws {@link ArithmeticException} for a fraction of a cent: a price is never rounded. */
  public static Price of(BigDecimal euros) {
    return new Price(euros.movePointRight(2).longValueExact());
  }

  public static Price parse(String euros) {
    return of(new BigDecimal(euros));
  }

  public BigDecimal euros() {
    return BigDecimal.valueOf(cents, 2);
  }

  /** Whether it is more than a tenth away from another, as a limit with a slip in it would be. */
  public boolean isFarFrom(Price other) {
    return Math.abs(cents - other.cents) > other.cents / 10;
  }

  public Money times(long quantity) {
    return new Money(euros().multiply(BigDecimal.valueOf(quantity)));
  }

  @Override
  public int compareTo(Price other) {
    return Long.compare(cents, other.cents);
  }

  @Override
  public String toString() {
    return euros().toPlainString();
  }
}
