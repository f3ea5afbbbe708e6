package dev.uncross.shared.account;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent.OrderEnded;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** An account's one valid order. */
public record OpenOrder(
    String orderId,
    Side side,
    long quantity,
    long remaining,
    Price limitPrice,
    LocalDate validUntil,
    Money reservedCash,
    boolean standardFeeCharged,
    Instant placedAt) {

  /** The account's order after an event; null once it is filled, cancelled or expired. */
  public static @Nullable OpenOrder fold(@Nullable OpenOrder order, AccountEvent event) {
    if (event instanceof OrderPlaced placed) {
      return of(
          placed.orderId(),
          placed.terms(),
          placed.quantity(),
          placed.reservedCash(),
          placed.standardFee() != null,
          placed.at());
    } else if (event instanceof OrderExecuted executed) {
      return executed.remaining() == 0 ? null : requireNonNull(order).after(executed);
    }
    return event instanceof OrderEnded ? null : order;
  }

  public static OpenOrder of(
      String orderId,
      OrderTerms terms,
      long remaining,
      Money reservedCash,
      boolean standardFeeCharged,
      Instant placedAt) {
    return new OpenOrder(
        orderId,
        terms.side(),
        terms.quantity(),
        remaining,
        terms.limitPrice(),
        terms.validUntil(),
        reservedCash,
        standardFeeCharged,
        placedAt);
  }

  public OrderTerms terms() {
    return new OrderTerms(side, quantity, limitPrice, validUntil);
  }

  /** Whether this order is valid no longer than through the given day. */
  public boolean endsBy(LocalDate day) {
    return !validUntil.isAfter(day);
  }

  public BookOrder inBook() {
    return new BookOrder(side, limitPrice, remaining);
  }

  public long reservedCertificates() {
    return side == Side.SELL ? remaining : 0;
  }

  private OpenOrder after(OrderExecuted executed) {
    return of(
        orderId,
        terms(),
        executed.remaining(),
        executed.reservedCash(),
        /* standardFeeCharged= */ true,
        placedAt);
  }
}
