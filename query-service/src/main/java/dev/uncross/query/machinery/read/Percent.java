package dev.uncross.query.machinery.read;

import java.math.BigDecimal;

/** A fraction as people read it. */
public final class Percent {
  private Percent() {}

  /** 0.003 as "0.3%". */
  public static String of(BigDecimal fraction) {
    return fraction.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }
}
