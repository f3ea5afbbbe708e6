package dev.uncross.shared.bank;

import dev.uncross.shared.money.Money;
import java.math.BigDecimal;

/** What banks take off a payment, or put on top of it. */
public final class Charges {
  static final Money FLAT = Money.parse("50.00");
  private static final BigDecimal RATE = new BigDecimal("0.01");

  private Charges() {}

  /** Whether this much could be the charges on an amount: up to 50.00 or 1%, and at most half. */
  public static boolean couldBe(Money charges, Money amount) {
    return charges.signum() > 0
        && !amount.isLessThan(charges.plus(charges))
        && !(FLAT.isLessThan(charges) && amount.times(RATE).isLessThan(charges));
  }
}
