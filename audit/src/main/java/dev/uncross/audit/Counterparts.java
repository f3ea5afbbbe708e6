package dev.uncross.audit;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Events that must come in pairs, in either order and in one append: a payment that is cancelled
 * and the money that goes back, say. Each side notes an amount, and the two must cancel out.
 */
final class Counterparts {
  private final Findings findings;
  private final Map<String, Open> open = new LinkedHashMap<>();

  private record Open(BigDecimal amount, long position) {}

  Counterparts(Findings findings) {
    this.findings = findings;
  }

  void expect(String what, BigDecimal amount) {
    Open earlier = open.remove(what);
    BigDecimal left = earlier == null ? amount : earlier.amount().add(amount);
    if (left.signum() != 0) {
      open.put(what, new Open(left, earlier == null ? findings.position() : earlier.position()));
    }
  }

  void meet(String what, BigDecimal amount) {
    expect(what, amount.negate());
  }

  void finish() {
    open.forEach(
        (what, left) -> {
          findings.moveTo(left.position());
          findings.add(
              "2.3",
              what,
              "both sides of it, for one amount",
              "a difference of " + left.amount().toPlainString());
        });
  }
}
