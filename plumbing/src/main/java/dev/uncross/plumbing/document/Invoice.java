package dev.uncross.plumbing.document;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.Billing;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The invoice for an execution (rule 7.1(4)), for an allotment, which has an offering and no round
 * or order, or for a transfer, which has no round, order, side or price. A credit note names the
 * invoice that it undoes, and its amount and fees are negative.
 */
public record Invoice(
    long number,
    @Nullable Integer round,
    @Nullable String orderId,
    @Nullable Side side,
    long quantity,
    @Nullable Price price,
    Money amount,
    Money standardFee,
    Money executionFee,
    Money transferFee,
    Instant issuedAt,
    @Nullable Long creditsInvoice,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer offering) {

  public static Optional<Invoice> issuedBy(AccountEvent event) {
    return event
        .effect()
        .filter(effect -> effect.billing() != null)
        .map(effect -> of(effect, event.at()));
  }

  private static Invoice of(Effect effect, Instant at) {
    Billing billing = requireNonNull(effect.billing());
    Optional<Billing.Trade> trade = Optional.ofNullable(billing.trade());
    Money traded = billing.price() != null ? effect.amount().abs() : Money.ZERO;
    return new Invoice(
        billing.number(),
        trade.map(Billing.Trade::round).orElse(null),
        trade.isPresent() ? effect.reference() : null,
        billing.side(),
        Math.abs(effect.certificates()),
        billing.price(),
        billing.credits() == null ? traded : traded.negated(),
        trade.map(Billing.Trade::standardFee).orElse(Money.ZERO),
        trade.map(Billing.Trade::executionFee).orElse(Money.ZERO),
        trade.isPresent() ? Money.ZERO : effect.fees(),
        at,
        billing.credits(),
        billing.allotted() == null ? null : billing.allotted().offering());
  }

  public Money fees() {
    return standardFee.plus(executionFee).plus(transferFee);
  }

  /** What a seller receives, which fees can make negative; what anybody else pays. */
  @JsonProperty
  public Money total() {
    return side == Side.SELL ? amount.minus(fees()) : amount.plus(fees());
  }
}
