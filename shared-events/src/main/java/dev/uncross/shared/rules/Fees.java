package dev.uncross.shared.rules;

import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;

/** What trading costs (rules 8.1 and 8.3). */
public record Fees(Money standardFee, BigDecimal executionFeeRate) {
  public Money executionFee(Money amount) {
    return amount.times(executionFeeRate);
  }

  /** The standard fee is due once per order. */
  public Money standardFeeDue(boolean alreadyCharged) {
    return alreadyCharged ? Money.ZERO : standardFee;
  }

  /** What a buyer must hold for the rest of an order (rule 4.1(6)); nothing once it is filled. */
  public Money reservation(long remaining, Price limit, boolean standardFeeCharged) {
    Money amount = limit.times(remaining);
    return amount.plus(executionFee(amount)).plus(standardFeeDue(standardFeeCharged));
  }
}
