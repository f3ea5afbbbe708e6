package dev.uncross.query.account.statement;

import dev.uncross.query.account.balance.Invoice;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.CertificatesGivenBack;
import dev.uncross.shared.account.AccountEvent.CertificatesReceived;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountEvent.Correction;
import dev.uncross.shared.account.AccountEvent.DepositReversed;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.account.AccountEvent.DividendTakenBack;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.AccountEvent.TransferReversed;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A change in an account's cash or certificates.
 *
 * @param reference the order, payment, deposit, dividend or other account concerned
 * @param cash what it added to the balance, after fees and tax
 * @param balance cash less fees owed, afterwards
 * @param holding certificates, afterwards
 * @param reason why a correction was made, in the words of the operator or the bank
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
    @Nullable Long invoiceNumber,
    @Nullable String reason) {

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
    DIVIDEND,
    BANK_DEBIT_UNDONE,
    PAYMENT_CANCELLED,
    PAYMENT_REJECTED,
    PAYMENT_RETURNED,
    PAYMENT_MADE,
    CASH_CORRECTION,
    HOLDING_CORRECTION,
    TRANSFER_REVERSED,
    DIVIDEND_CANCELLED
  }

  private record Cause(Kind kind, @Nullable String reference) {}

  static Movement of(
      long position, AccountEvent event, AccountState after, Map<String, String> notes) {
    Cause cause = causeOf(event);
    return new Movement(
        position,
        event.at(),
        cause.kind(),
        cause.reference(),
        event instanceof OrderExecuted executed ? executed.price() : null,
        event.fees(),
        event.tax(),
        event.cashChange(),
        event.certificatesChange(),
        after.balance(),
        after.certificates(),
        Invoice.issuedBy(event).map(Invoice::number).orElse(null),
        reasonOf(event, notes));
  }

  private static @Nullable String reasonOf(AccountEvent event, Map<String, String> notes) {
    if (event instanceof CashCorrected corrected && corrected.bankCode() != null) {
      return BankReasons.inWords(corrected.bankCode());
    }
    return event instanceof Correction correction ? notes.get(correction.reasonRef()) : null;
  }

  private static Cause causeOf(AccountEvent event) {
    if (event instanceof Correction correction) {
      return causeOfCorrection(correction);
    } else if (event instanceof AccountOpened) {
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

  private static Cause causeOfCorrection(Correction event) {
    if (event instanceof CashCorrected cash) {
      Kind kind =
          switch (cash.cause()) {
            case DEPOSIT_REVERSED, BANK_DEBIT -> Kind.DEPOSIT_REVERSED;
            case BANK_DEBIT_UNDONE -> Kind.BANK_DEBIT_UNDONE;
            case PAYMENT_CANCELLED -> Kind.PAYMENT_CANCELLED;
            case PAYMENT_REJECTED -> Kind.PAYMENT_REJECTED;
            case PAYMENT_RETURNED -> Kind.PAYMENT_RETURNED;
            case PAYMENT_MADE -> Kind.PAYMENT_MADE;
            case CASH_CORRECTION -> Kind.CASH_CORRECTION;
          };
      return new Cause(kind, cash.reference());
    } else if (event instanceof DividendTakenBack dividend) {
      return new Cause(Kind.DIVIDEND_CANCELLED, Integer.toString(dividend.dividend()));
    } else if (event instanceof CertificatesGivenBack given) {
      return new Cause(Kind.TRANSFER_REVERSED, given.to());
    } else if (event instanceof TransferReversed reversed) {
      return new Cause(Kind.TRANSFER_REVERSED, reversed.from());
    }
    return new Cause(Kind.HOLDING_CORRECTION, null);
  }
}
