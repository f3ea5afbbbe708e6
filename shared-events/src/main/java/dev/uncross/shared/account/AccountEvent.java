package dev.uncross.shared.account;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What happens to an account. An event that moves cash and certificates moves both at once. */
public sealed interface AccountEvent extends Event {
  String marketId();

  String accountId();

  @Override
  default String stream() {
    return Streams.account(marketId(), accountId());
  }

  /** What this event adds to the balance, net of {@link #fees}. */
  default Money cashChange() {
    return Money.ZERO;
  }

  default long certificatesChange() {
    return 0;
  }

  default Money fees() {
    return Money.ZERO;
  }

  /** What it withholds from a dividend. */
  default Money tax() {
    return Money.ZERO;
  }

  /** An event that puts an earlier one right. Only this and fees take a balance below zero. */
  sealed interface Correction extends AccountEvent {
    /** The operator's reason; null where the bank or the venue itself acted. */
    @Nullable String reasonRef();
  }

  /** An event about which person may use the account. A closed one still has its statements. */
  sealed interface Access extends AccountEvent {}

  /** An event that changes the book. */
  sealed interface OrderEvent extends AccountEvent {
    String orderId();

    Side side();

    Price limitPrice();

    /** How much of the order is unexecuted after this event. */
    long remaining();
  }

  /** The order leaves the book with {@code remaining} unexecuted. */
  sealed interface OrderEnded extends OrderEvent {}

  @EventType("AccountOpened")
  record AccountOpened(
      String marketId,
      String accountId,
      String memberId,
      String holderRef,
      @Nullable String ibanRef,
      String paymentReference,
      long certificates,
      Instant at)
      implements AccountEvent {
    @Override
    public long certificatesChange() {
      return certificates;
    }
  }

  /** The holder's name, address or language changed. */
  @EventType("HolderChanged")
  record HolderChanged(String marketId, String accountId, String holderRef, Instant at)
      implements AccountEvent {}

  @EventType("ContraIbanChanged")
  record ContraIbanChanged(
      String marketId, String accountId, String ibanRef, String reasonRef, Instant at)
      implements AccountEvent {}

  /**
   * Money came in from the contra IBAN, which this fixes if the account had none.
   *
   * @param lineId the statement line that brought it; null if it was booked ahead of its line
   */
  @EventType("CashDeposited")
  record CashDeposited(
      String marketId,
      String accountId,
      String depositId,
      Money amount,
      @Nullable String ibanRef,
      @Nullable String lineId,
      Instant at)
      implements AccountEvent {
    @Override
    public Money cashChange() {
      return amount;
    }
  }

  /** A statement shows a deposit that was booked ahead of it. It is not credited again. */
  @EventType("DepositConfirmed")
  record DepositConfirmed(
      String marketId, String accountId, String depositId, String lineId, Instant at)
      implements AccountEvent {}

  /**
   * The bank took back a deposit that free cash covered. {@link CashCorrected} has taken its place.
   */
  @EventType("DepositReversed")
  record DepositReversed(String marketId, String accountId, Money amount, String lineId, Instant at)
      implements AccountEvent {
    @Override
    public Money cashChange() {
      return amount.negated();
    }
  }

  /**
   * Money is on its way to the contra IBAN.
   *
   * @param idle whether it goes back because it was not used, rather than on request
   */
  @EventType("CashWithdrawn")
  record CashWithdrawn(
      String marketId,
      String accountId,
      String paymentId,
      Money amount,
      String ibanRef,
      boolean idle,
      Instant at)
      implements AccountEvent {
    @Override
    public Money cashChange() {
      return amount.negated();
    }
  }

  /** The standard fee is null unless the market charges it at placement. */
  @EventType("OrderPlaced")
  record OrderPlaced(
      String marketId,
      String accountId,
      String orderId,
      Side side,
      long quantity,
      Price limitPrice,
      LocalDate validUntil,
      Money reservedCash,
      @Nullable Money standardFee,
      Instant at)
      implements OrderEvent {
    @Override
    public long remaining() {
      return quantity;
    }

    @Override
    public Money fees() {
      return requireNonNullElse(standardFee, Money.ZERO);
    }

    @Override
    public Money cashChange() {
      return fees().negated();
    }
  }

  @EventType("OrderCancelled")
  record OrderCancelled(
      String marketId,
      String accountId,
      String orderId,
      Side side,
      long remaining,
      Price limitPrice,
      CancellationGround ground,
      @Nullable String noteRef,
      Instant at)
      implements OrderEnded {}

  @EventType("OrderExpired")
  record OrderExpired(
      String marketId,
      String accountId,
      String orderId,
      Side side,
      long remaining,
      Price limitPrice,
      Instant at)
      implements OrderEnded {}

  /**
   * Delivery versus payment (rules 7.1 and 7.2).
   *
   * @param remaining what is left of the order afterwards
   * @param reservedCash what stays reserved for that
   */
  @EventType("OrderExecuted")
  record OrderExecuted(
      String marketId,
      String accountId,
      String orderId,
      Side side,
      long remaining,
      Price limitPrice,
      int round,
      long quantity,
      Price price,
      Money amount,
      Money standardFee,
      Money executionFee,
      Money reservedCash,
      long invoiceNumber,
      Instant at)
      implements OrderEvent {
    @Override
    public Money fees() {
      return standardFee.plus(executionFee);
    }

    @Override
    public Money cashChange() {
      return (side == Side.BUY ? amount.negated() : amount).minus(fees());
    }

    @Override
    public long certificatesChange() {
      return side == Side.BUY ? quantity : -quantity;
    }
  }

  /** Stored in one append with the other account's {@link CertificatesReceived}. */
  @EventType("CertificatesTransferred")
  record CertificatesTransferred(
      String marketId,
      String accountId,
      String to,
      long quantity,
      TransferGround ground,
      Money fee,
      long invoiceNumber,
      Instant at)
      implements AccountEvent {
    @Override
    public Money fees() {
      return fee;
    }

    @Override
    public Money cashChange() {
      return fee.negated();
    }

    @Override
    public long certificatesChange() {
      return -quantity;
    }
  }

  @EventType("CertificatesReceived")
  record CertificatesReceived(
      String marketId,
      String accountId,
      String from,
      long quantity,
      TransferGround ground,
      Instant at)
      implements AccountEvent {
    @Override
    public long certificatesChange() {
      return quantity;
    }
  }

  @EventType("DividendPaid")
  record DividendPaid(
      String marketId,
      String accountId,
      int dividend,
      long certificates,
      Money gross,
      Money tax,
      Instant at)
      implements AccountEvent {
    @Override
    public Money cashChange() {
      return gross.minus(tax);
    }
  }

  /**
   * Cash comes back to the account, or is taken back from it.
   *
   * @param reference the deposit, line or payment that it corrects
   * @param amount what it adds to the balance
   * @param bankCode why the bank rejected or returned a payment, if it said
   */
  @EventType("CashCorrected")
  record CashCorrected(
      String marketId,
      String accountId,
      CorrectionCause cause,
      String reference,
      Money amount,
      @Nullable String bankCode,
      @Nullable String reasonRef,
      Instant at)
      implements Correction {
    @Override
    public Money cashChange() {
      return amount;
    }
  }

  /** The deposit that fixed the contra IBAN was reversed, so the account has none again. */
  @EventType("ContraIbanReleased")
  record ContraIbanReleased(String marketId, String accountId, Instant at)
      implements AccountEvent {}

  /** The opposite of a {@link DividendPaid}, so its gross and tax are negative. */
  @EventType("DividendTakenBack")
  record DividendTakenBack(
      String marketId,
      String accountId,
      int dividend,
      Money gross,
      Money tax,
      String reasonRef,
      Instant at)
      implements Correction {
    @Override
    public Money cashChange() {
      return gross.minus(tax);
    }
  }

  /** Certificates are added to the register, or struck from it. */
  @EventType("HoldingCorrected")
  record HoldingCorrected(
      String marketId, String accountId, long certificates, String reasonRef, Instant at)
      implements Correction {
    @Override
    public long certificatesChange() {
      return certificates;
    }
  }

  /**
   * A transfer's receiver gives the certificates back. The giver's {@link TransferReversed}
   * follows.
   */
  @EventType("CertificatesGivenBack")
  record CertificatesGivenBack(
      String marketId,
      String accountId,
      String to,
      long quantity,
      long invoiceNumber,
      String reasonRef,
      Instant at)
      implements Correction {
    @Override
    public long certificatesChange() {
      return -quantity;
    }
  }

  /**
   * A transfer's giver has its certificates and its fee again, with a credit note for the invoice.
   */
  @EventType("TransferReversed")
  record TransferReversed(
      String marketId,
      String accountId,
      String from,
      long quantity,
      Money fee,
      long invoiceNumber,
      long creditNoteNumber,
      String reasonRef,
      Instant at)
      implements Correction {
    @Override
    public Money fees() {
      return fee.negated();
    }

    @Override
    public Money cashChange() {
      return fee;
    }

    @Override
    public long certificatesChange() {
      return quantity;
    }
  }

  /** A correction is about to reach a closed account. */
  @EventType("AccountReopened")
  record AccountReopened(String marketId, String accountId, Instant at) implements AccountEvent {}

  @EventType("AccountClosed")
  record AccountClosed(String marketId, String accountId, Instant at) implements AccountEvent {}

  /** Every reference in this account's events now points to nothing (rule 1.8). */
  @EventType("PersonalDataErased")
  record PersonalDataErased(String marketId, String accountId, Instant at)
      implements AccountEvent {}

  /** The account can have no order, and nothing leaves it but by the operator's transfer. */
  @EventType("AccountFrozen")
  record AccountFrozen(String marketId, String accountId, String reasonRef, Instant at)
      implements AccountEvent {}

  @EventType("AccountUnfrozen")
  record AccountUnfrozen(String marketId, String accountId, Instant at) implements AccountEvent {}

  /** The account is another member's from now on, with its order and its history. */
  @EventType("AccountMoved")
  record AccountMoved(
      String marketId,
      String accountId,
      String fromMemberId,
      String memberId,
      String reasonRef,
      Instant at)
      implements AccountEvent {}

  /**
   * Whoever brings the code before it expires is linked to the account. It takes the place of any
   * earlier invitation.
   */
  @EventType("InvitationIssued")
  record InvitationIssued(
      String marketId, String accountId, String codeRef, Instant expiresAt, Instant at)
      implements Access {}

  /**
   * The person with this subject has used the invitation, and acts as the account's participant in
   * place of any earlier one.
   */
  @EventType("AccountLinked")
  record AccountLinked(String marketId, String accountId, String subject, Instant at)
      implements Access {}

  /** The account has neither a link nor an invitation any more. */
  @EventType("AccountUnlinked")
  record AccountUnlinked(String marketId, String accountId, Instant at) implements Access {}
}
