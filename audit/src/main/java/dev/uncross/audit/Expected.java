package dev.uncross.audit;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A market as the audit has worked it out, for comparison with what its users are shown.
 *
 * @param rounds by their numbers
 */
public record Expected(
    Map<String, Account> accounts, Map<Integer, Round> rounds, BigDecimal feesCharged) {

  /** {@code invoiced} is the sum of the amounts and fees on its invoices. */
  public record Account(
      String memberId,
      BigDecimal balance,
      long certificates,
      BigDecimal reservedCash,
      long reservedCertificates,
      long invoices,
      BigDecimal invoiced,
      @Nullable Order order) {}

  /** What is left of an order in the book. */
  public record Order(String orderId, Side side, Price limit, long remaining) {}

  /** A round as the journal has it so far. */
  public record Round(@Nullable Price price, long volume, boolean settled, boolean revoked) {}
}
