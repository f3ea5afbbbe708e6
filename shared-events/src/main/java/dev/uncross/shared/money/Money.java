package dev.uncross.shared.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.Stream;

/**
 * An amount of euros in whole cents, of either sign and any size.
 *
 * <p>No operation can overflow, so arithmetic never fails a settlement. {@link #rounded} is the one
 * place that rounds.
 */
public record Money(BigDecimal euros) implements Comparable<Money> {
  public static final Money ZERO = new Money(BigDecimal.ZERO);

  /** Throws {@link ArithmeticException} for a fraction of a cent. */
  public Money {
    euros = euros.setScale(2, RoundingMode.UNNECESSARY);
  }

  public static Money parse(String euros) {
    return new Money(new BigDecimal(euros));
  }

  /** The nearest cent; half a cent goes up. */
  public static Money rounded(BigDecimal euros) {
    return new Money(euros.setScale(2, RoundingMode.HALF_UP));
  }

  public static Money sum(Stream<Money> amounts) {
    return amounts.reduce(ZERO, Money::plus);
  }

  public Money abs() {
    return signum() < 0 ? negated() : this;
  }

  public Money plus(Money other) {
    return new Money(euros.add(other.euros));
  }

  public Money minus(Money other) {
    return new Money(euros.subtract(other.euros));
  }

  public Money negated() {
    return new Money(euros.negate());
  }

  /** This amount times a rate, {@linkplain #rounded rounded}. */
  public Money times(BigDecimal rate) {
    return rounded(euros.multiply(rate));
  }

  public Money atLeastZero() {
    return signum() < 0 ? ZERO : this;
  }

  public int signum() {
    return euros.signum();
  }

  public boolean isLessThan(Money other) {
    return compareTo(other) < 0;
  }

  @Override
  public int compareTo(Money other) {
    return euros.compareTo(other.euros);
  }

  /** Plain digits with two decimals, as in {@code 6224.60}. */
  @Override
  public String toString() {
    return euros.toPlainString();
  }
}
