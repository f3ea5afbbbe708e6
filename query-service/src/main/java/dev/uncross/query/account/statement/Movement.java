package dev.uncross.query.account.statement;

import dev.uncross.query.account.balance.Invoice;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.CertificatesReceived;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountEvent.DepositReversed;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A change in an account's cash or certificates.
 *
 * @param reference the order, payment, deposit, dividend or other account concerned
 * @param cash what it added to the balance, after fees and tax
 * @param balance cash less fees owed, afterwards
 * @param holding certificates, afterwards
 */
public record Movement(
    long position,
    Instant at,
    Kind kind,
    @Nullable String reference,
    @Nullable Price price,
    Money fees,
    Money tax,
    Money cash,
    long certificates,
    Money balance,
    long holding,
    @Nullable Long invoiceNumber) {

  /** What moved it. */
  @Schema(name = "MovementKind")
  public enum Kind {
    OPENING_HOLDING,
    DEPOSIT,
    DEPOSIT_REVERSED,
    WITHDRAWAL,
    IDLE_CASH_RETURNED,
    STANDARD_FEE,
    PURCHASE,
    SALE,
    TRANSFER_OUT,
    TRANSFER_IN,
    DIVIDEND
  }

  private record Cause(Kind kind, @Nullable String reference) {}

  /** Empty for an event that moves nothing. */
  static Optional<Movement> of(long position, AccountEvent event, AccountState after) {
    if (event.cashChange().signum() == 0
        && event.certificatesChange() == 0
        && !(event instanceof DividendPaid)) {
      return Optional.empty();
    }
    Cause cause = causeOf(event);
    return Optional.of(
        new Movement(
            position,
            event.at(),
            cause.kind(),
            cause.reference(),
            event instanceof OrderExecuted executed ? executed.price() : null,
            event.fees(),
            event instanceof DividendPaid dividend ? dividend.tax() : Money.ZERO,
            event.cashChange(),
            event.certificatesChange(),
            after.balance(),
            after.certificates(),
            Invoice.issuedBy(event).map(Invoice::number).orElse(null)));
  }

  private static Cause causeOf(AccountEvent event) {
    if (event instanceof AccountOpened) {
      return new Cause(Kind.OPENING_HOLDING, null);
    } else if (event instanceof CashDeposited deposit) {
      return new Cause(Kind.DEPOSIT, deposit.depositId());
    } else if (event instanceof DepositReversed reversed) {
      return new Cause(Kind.DEPOSIT_REVERSED, reversed.lineId());
    } else if (event instanceof CashWithdrawn withdrawn) {
      return new Cause(
          withdrawn.idle() ? Kind.IDLE_CASH_RETURNED : Kind.WITHDRAWAL, withdrawn.paymentId());
    } else if (event instanceof OrderPlaced placed) {
      return new Cause(Kind.STANDARD_FEE, placed.orderId());
    } else if (event instanceof OrderExecuted executed) {
      return new Cause(executed.side() == Side.BUY ? Kind.PURCHASE : Kind.SALE, executed.orderId());
    } else if (event instanceof CertificatesTransferred transferred) {
      return new Cause(Kind.TRANSFER_OUT, transferred.to());
    } else if (event instanceof CertificatesReceived received) {
      return new Cause(Kind.TRANSFER_IN, received.from());
    }
    return new Cause(Kind.DIVIDEND, Integer.toString(((DividendPaid) event).dividend()));
  }
}
