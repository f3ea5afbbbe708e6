package dev.uncross.query.account.balance;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.TransferReversed;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The invoice for an execution (rule 7.1(4)) or for a transfer, which has no round, order, side or
 * price. A credit note names the invoice that it undoes, and its fee is negative.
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
    @Nullable Long creditsInvoice) {

  public static Optional<Invoice> issuedBy(AccountEvent event) {
    if (event instanceof OrderExecuted e) {
      return Optional.of(
          new Invoice(
              e.invoiceNumber(),
              e.round(),
              e.orderId(),
              e.side(),
              e.quantity(),
              e.price(),
              e.amount(),
              e.standardFee(),
              e.executionFee(),
              Money.ZERO,
              e.at(),
              null));
    } else if (event instanceof CertificatesTransferred e) {
      return Optional.of(
          new Invoice(
              e.invoiceNumber(),
              null,
              null,
              null,
              e.quantity(),
              null,
              Money.ZERO,
              Money.ZERO,
              Money.ZERO,
              e.fee(),
              e.at(),
              null));
    } else if (event instanceof TransferReversed e) {
      return Optional.of(
          new Invoice(
              e.creditNoteNumber(),
              null,
              null,
              null,
              e.quantity(),
              null,
              Money.ZERO,
              Money.ZERO,
              Money.ZERO,
              e.fee().negated(),
              e.at(),
              e.invoiceNumber()));
    }
    return Optional.empty();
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
