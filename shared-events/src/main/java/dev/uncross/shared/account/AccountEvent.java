package dev.uncross.shared.account;

import dev.uncross.shared.auction.Level;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.ledger.Posting;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What happens to an account. An event that moves cash and certificates moves both at once. */
public sealed interface AccountEvent extends Event {
  String marketId();

  String accountId();

  @Override
  default String stream() {
    return Streams.account(marketId(), accountId());
  }

  /** What it moves and why; empty unless it belongs on the account's statement. */
  Optional<Effect> effect();

  /** What this event adds to the balance, net of {@link #fees}. */
  default Money cashChange() {
    return effect().map(Effect::cash).orElse(Money.ZERO);
  }

  default long certificatesChange() {
    return effect().map(Effect::certificates).orElse(0L);
  }

  default Money fees() {
    return effect().map(Effect::fees).orElse(Money.ZERO);
  }

  /** What it withholds from a dividend. */
  default Money tax() {
    return effect().map(Effect::tax).orElse(Money.ZERO);
  }

  @Override
  default List<Posting> postings() {
    return effect().map(Effect::postings).orElse(List.of());
  }

  /** An event that never moves cash or certificates. */
  sealed interface MovesNothing extends AccountEvent {
    @Override
    default Optional<Effect> effect() {
      return Optional.empty();
    }
  }

  /** An event that puts an earlier one right. Only this and fees take a balance below zero. */
  sealed interface Correction extends AccountEvent {
    /** The operator's reason; null where the bank or the venue itself acted. */
    @Nullable String reasonRef();

    /** The invoice of the transfer or execution that it undoes, which then counts as never made. */
    default @Nullable Long undoneInvoice() {
      return null;
    }

    /** The earlier time from which it counts for dividends, if it names one. */
    default @Nullable Instant since() {
      return null;
    }
  }

  /** An event about which person may use the account. A closed one still has its statements. */
  sealed interface Access extends MovesNothing {}

  /** An event that changes the book. */
  sealed interface OrderEvent extends AccountEvent {
    String orderId();

    Side side();

    Price limitPrice();

    /** How much of the order is unexecuted after this event. */
    long remaining();

    /** The status in which it leaves the order. */
    OrderStatus status();

    /** What it adds to the book at the order's limit; negative if it takes away. */
    Level bookChange();
  }

  /** The order leaves the book with {@code remaining} unexecuted. */
  sealed interface OrderEnded extends OrderEvent, MovesNothing {
    @Override
    default Level bookChange() {
      return new Level(limitPrice(), -remaining(), -1);
    }
  }

  /** An event about the account's one application to an offering. */
  sealed interface ApplicationEvent extends AccountEvent {
    int offering();
  }

  /** It takes the place of any earlier one, and keeps that one's turn unless it asks for more. */
  @EventType("ApplicationMade")
  record ApplicationMade(
      String marketId,
      String accountId,
      int offering,
      Side side,
      long quantity,
      Price price,
      Instant at)
      implements ApplicationEvent, MovesNothing {}

  @EventType("ApplicationEnded")
  record ApplicationEnded(
      String marketId, String accountId, int offering, ApplicationEnd ground, Instant at)
      implements ApplicationEvent, MovesNothing {}

  /**
   * Delivery versus payment with the issuer. Whatever was asked beyond {@code quantity} is free
   * again.
   */
  @EventType("ApplicationSettled")
  record ApplicationSettled(
      String marketId,
      String accountId,
      int offering,
      Side side,
      long quantity,
      Price price,
      long invoiceNumber,
      Instant at)
      implements ApplicationEvent {
    @Override
    public Optional<Effect> effect() {
      Effect deal =
          side == Side.BUY
              ? Effect.of(
                  MovementKind.SUBSCRIPTION, "" + offering, price.times(-quantity), quantity)
              : Effect.of(MovementKind.BUY_BACK, "" + offering, price.times(quantity), -quantity);
      return Optional.of(
          deal.billed(
              new Billing(invoiceNumber, null, null, new Billing.Allotted(offering, side, price))));
    }
  }

  /**
   * The opposite of an {@link ApplicationSettled}, with its figures as they were and a credit note
   * for its invoice.
   */
  @EventType("AllotmentRevoked")
  record AllotmentRevoked(
      String marketId,
      String accountId,
      int offering,
      Side side,
      long quantity,
      Price price,
      long invoiceNumber,
      long creditNoteNumber,
      String reasonRef,
      Instant at)
      implements Correction {
    @Override
    public Long undoneInvoice() {
      return invoiceNumber;
    }

    @Override
    public Optional<Effect> effect() {
      Effect deal =
          side == Side.BUY
              ? Effect.of(
                  MovementKind.SUBSCRIPTION_REVOKED,
                  "" + offering,
                  price.times(quantity),
                  -quantity)
              : Effect.of(
                  MovementKind.BUY_BACK_REVOKED, "" + offering, price.times(-quantity), quantity);
      return Optional.of(
          deal.billed(
                  new Billing(
                      creditNoteNumber,
                      invoiceNumber,
                      null,
                      new Billing.Allotted(offering, side, price)))
              .because(reasonRef, null));
    }
  }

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
    public Optional<Effect> effect() {
      return certificates == 0
          ? Optional.empty()
          : Optional.of(Effect.ofCertificates(MovementKind.OPENING_HOLDING, null, certificates));
    }
  }

  /** The holder's name, address or language changed. */
  @EventType("HolderChanged")
  record HolderChanged(String marketId, String accountId, String holderRef, Instant at)
      implements MovesNothing {}

  @EventType("ContraIbanChanged")
  record ContraIbanChanged(
      String marketId, String accountId, String ibanRef, String reasonRef, Instant at)
      implements MovesNothing {}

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
    public Optional<Effect> effect() {
      return Optional.of(Effect.ofCash(MovementKind.DEPOSIT, depositId, amount));
    }
  }

  /** A statement shows a deposit that was booked ahead of it. It is not credited again. */
  @EventType("DepositConfirmed")
  record DepositConfirmed(
      String marketId, String accountId, String depositId, String lineId, Instant at)
      implements MovesNothing {}

  /**
   * The bank took back a deposit that free cash covered. {@link CashCorrected} has taken its place.
   */
  @EventType("DepositReversed")
  record DepositReversed(String marketId, String accountId, Money amount, String lineId, Instant at)
      implements AccountEvent {
    @Override
    public Optional<Effect> effect() {
      return Optional.of(Effect.ofCash(MovementKind.DEPOSIT_REVERSED, lineId, amount.negated()));
    }
  }

  /**
   * Money is on its way to the contra IBAN.
   *
   * @param idle whether it goes back because it was not used, rather than on request
   * @param dividend the one that it sends straight on, if any
   */
  @EventType(value = "CashWithdrawn", revision = 2)
  record CashWithdrawn(
      String marketId,
      String accountId,
      String paymentId,
      Money amount,
      String ibanRef,
      boolean idle,
      @Nullable Integer dividend,
      Instant at)
      implements AccountEvent {
    /** As in revision 1. */
    public CashWithdrawn(
        String marketId,
        String accountId,
        String paymentId,
        Money amount,
        String ibanRef,
        boolean idle,
        Instant at) {
      this(marketId, accountId, paymentId, amount, ibanRef, idle, null, at);
    }

    @Override
    public Optional<Effect> effect() {
      MovementKind asked = idle ? MovementKind.IDLE_CASH_RETURNED : MovementKind.WITHDRAWAL;
      return Optional.of(
          Effect.ofCash(
              dividend == null ? asked : MovementKind.DIVIDEND_PAID_OUT,
              paymentId,
              amount.negated()));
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
    public OrderTerms terms() {
      return new OrderTerms(side, quantity, limitPrice, validUntil);
    }

    @Override
    public Optional<Effect> effect() {
      return Optional.ofNullable(standardFee)
          .filter(fee -> fee.signum() != 0)
          .map(fee -> Effect.ofCash(MovementKind.STANDARD_FEE, orderId, Money.ZERO).charging(fee));
    }

    @Override
    public OrderStatus status() {
      return OrderStatus.OPEN;
    }

    @Override
    public Level bookChange() {
      return new Level(limitPrice, quantity, 1);
    }

    @Override
    public long remaining() {
      return quantity;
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
      implements OrderEnded {
    @Override
    public OrderStatus status() {
      return OrderStatus.CANCELLED;
    }
  }

  @EventType("OrderExpired")
  record OrderExpired(
      String marketId,
      String accountId,
      String orderId,
      Side side,
      long remaining,
      Price limitPrice,
      Instant at)
      implements OrderEnded {
    @Override
    public OrderStatus status() {
      return OrderStatus.EXPIRED;
    }
  }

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
    public Optional<Effect> effect() {
      Effect trade =
          side == Side.BUY
              ? Effect.of(MovementKind.PURCHASE, orderId, amount.negated(), quantity)
              : Effect.of(MovementKind.SALE, orderId, amount, -quantity);
      var terms = new Billing.Trade(round, side, price, standardFee, executionFee);
      return Optional.of(
          trade
              .charging(standardFee.plus(executionFee))
              .billed(new Billing(invoiceNumber, null, terms)));
    }

    @Override
    public OrderStatus status() {
      return remaining == 0 ? OrderStatus.FILLED : OrderStatus.OPEN;
    }

    @Override
    public Level bookChange() {
      return new Level(limitPrice, -quantity, remaining == 0 ? -1 : 0);
    }
  }

  /**
   * Certificates, cash or both leave without a trade. It is stored in one append with the other
   * account's {@link CertificatesReceived}.
   *
   * @param feeWaived whether the operator has let the giver off the fee, which takes a reason
   */
  @EventType(value = "CertificatesTransferred", revision = 2)
  record CertificatesTransferred(
      String marketId,
      String accountId,
      String to,
      long quantity,
      Money cash,
      TransferGround ground,
      Money fee,
      boolean feeWaived,
      long invoiceNumber,
      @Nullable String reasonRef,
      Instant at)
      implements AccountEvent {
    /** As in revision 1. */
    public CertificatesTransferred(
        String marketId,
        String accountId,
        String to,
        long quantity,
        TransferGround ground,
        Money fee,
        long invoiceNumber,
        Instant at) {
      this(
          marketId,
          accountId,
          to,
          quantity,
          Money.ZERO,
          ground,
          fee,
          false,
          invoiceNumber,
          null,
          at);
    }

    @Override
    public Optional<Effect> effect() {
      return Optional.of(
          Effect.of(MovementKind.TRANSFER_OUT, to, cash.negated(), -quantity)
              .charging(fee)
              .billed(new Billing(invoiceNumber, null, null))
              .because(reasonRef, null));
    }
  }

  @EventType(value = "CertificatesReceived", revision = 2)
  record CertificatesReceived(
      String marketId,
      String accountId,
      String from,
      long quantity,
      Money cash,
      TransferGround ground,
      Instant at)
      implements AccountEvent {
    /** As in revision 1. */
    public CertificatesReceived(
        String marketId,
        String accountId,
        String from,
        long quantity,
        TransferGround ground,
        Instant at) {
      this(marketId, accountId, from, quantity, Money.ZERO, ground, at);
    }

    @Override
    public Optional<Effect> effect() {
      return Optional.of(Effect.of(MovementKind.TRANSFER_IN, from, cash, quantity));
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
    public Optional<Effect> effect() {
      return Optional.of(
          Effect.ofCash(MovementKind.DIVIDEND, "" + dividend, gross).withholding(tax));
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
    public Optional<Effect> effect() {
      return Optional.of(
          Effect.ofCash(cause.kind(), reference, amount).because(reasonRef, bankCode));
    }
  }

  /** The deposit that fixed the contra IBAN was reversed, so the account has none again. */
  @EventType("ContraIbanReleased")
  record ContraIbanReleased(String marketId, String accountId, Instant at)
      implements MovesNothing {}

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
    public Optional<Effect> effect() {
      return Optional.of(
          Effect.ofCash(MovementKind.DIVIDEND_CANCELLED, "" + dividend, gross)
              .withholding(tax)
              .because(reasonRef, null));
    }
  }

  /** Certificates are added to the register, or struck from it. */
  @EventType(value = "HoldingCorrected", revision = 2)
  record HoldingCorrected(
      String marketId,
      String accountId,
      long certificates,
      @Nullable Instant since,
      String reasonRef,
      Instant at)
      implements Correction {
    /** As in revision 1. */
    public HoldingCorrected(
        String marketId, String accountId, long certificates, String reasonRef, Instant at) {
      this(marketId, accountId, certificates, null, reasonRef, at);
    }

    @Override
    public Optional<Effect> effect() {
      return Optional.of(
          Effect.ofCertificates(MovementKind.HOLDING_CORRECTION, null, certificates)
              .because(reasonRef, null));
    }
  }

  /**
   * A transfer's receiver gives the certificates and cash back. The giver's {@link
   * TransferReversed} follows.
   */
  @EventType(value = "CertificatesGivenBack", revision = 2)
  record CertificatesGivenBack(
      String marketId,
      String accountId,
      String to,
      long quantity,
      Money cash,
      long invoiceNumber,
      String reasonRef,
      Instant at)
      implements Correction {
    /** As in revision 1. */
    public CertificatesGivenBack(
        String marketId,
        String accountId,
        String to,
        long quantity,
        long invoiceNumber,
        String reasonRef,
        Instant at) {
      this(marketId, accountId, to, quantity, Money.ZERO, invoiceNumber, reasonRef, at);
    }

    @Override
    public Long undoneInvoice() {
      return invoiceNumber;
    }

    @Override
    public Optional<Effect> effect() {
      return Optional.of(
          Effect.of(MovementKind.TRANSFER_REVERSED, to, cash.negated(), -quantity)
              .because(reasonRef, null));
    }
  }

  /**
   * A transfer's giver has its certificates, cash and fee again, with a credit note for the
   * invoice.
   */
  @EventType(value = "TransferReversed", revision = 2)
  record TransferReversed(
      String marketId,
      String accountId,
      String from,
      long quantity,
      Money cash,
      Money fee,
      long invoiceNumber,
      long creditNoteNumber,
      String reasonRef,
      Instant at)
      implements Correction {
    /** As in revision 1. */
    public TransferReversed(
        String marketId,
        String accountId,
        String from,
        long quantity,
        Money fee,
        long invoiceNumber,
        long creditNoteNumber,
        String reasonRef,
        Instant at) {
      this(
          marketId,
          accountId,
          from,
          quantity,
          Money.ZERO,
          fee,
          invoiceNumber,
          creditNoteNumber,
          reasonRef,
          at);
    }

    @Override
    public Long undoneInvoice() {
      return invoiceNumber;
    }

    @Override
    public Optional<Effect> effect() {
      return Optional.of(
          Effect.of(MovementKind.TRANSFER_REVERSED, from, cash, quantity)
              .charging(fee.negated())
              .billed(new Billing(creditNoteNumber, invoiceNumber, null))
              .because(reasonRef, null));
    }
  }

  /**
   * The opposite of an {@link OrderExecuted} of a revoked round, with its figures as they were and
   * a credit note for its invoice.
   */
  @EventType("ExecutionRevoked")
  record ExecutionRevoked(
      String marketId,
      String accountId,
      String orderId,
      Side side,
      int round,
      long quantity,
      Price price,
      Money amount,
      Money standardFee,
      Money executionFee,
      long invoiceNumber,
      long creditNoteNumber,
      String reasonRef,
      Instant at)
      implements Correction {
    @Override
    public Long undoneInvoice() {
      return invoiceNumber;
    }

    @Override
    public Optional<Effect> effect() {
      Effect trade =
          side == Side.BUY
              ? Effect.of(MovementKind.PURCHASE_REVOKED, orderId, amount, -quantity)
              : Effect.of(MovementKind.SALE_REVOKED, orderId, amount.negated(), quantity);
      var terms =
          new Billing.Trade(round, side, price, standardFee.negated(), executionFee.negated());
      return Optional.of(
          trade
              .charging(standardFee.plus(executionFee).negated())
              .billed(new Billing(creditNoteNumber, invoiceNumber, terms))
              .because(reasonRef, null));
    }
  }

  /** A correction is about to reach a closed account. */
  @EventType("AccountReopened")
  record AccountReopened(String marketId, String accountId, Instant at) implements MovesNothing {}

  @EventType("AccountClosed")
  record AccountClosed(String marketId, String accountId, Instant at) implements MovesNothing {}

  /** Every reference in this account's events now points to nothing (rule 1.8). */
  @EventType("PersonalDataErased")
  record PersonalDataErased(String marketId, String accountId, Instant at)
      implements MovesNothing {}

  /** The account can have no order, and nothing leaves it but by the operator's transfer. */
  @EventType("AccountFrozen")
  record AccountFrozen(String marketId, String accountId, String reasonRef, Instant at)
      implements MovesNothing {}

  @EventType("AccountUnfrozen")
  record AccountUnfrozen(String marketId, String accountId, Instant at) implements MovesNothing {}

  /** The account is another member's from now on, with its order and its history. */
  @EventType("AccountMoved")
  record AccountMoved(
      String marketId,
      String accountId,
      String fromMemberId,
      String memberId,
      String reasonRef,
      Instant at)
      implements MovesNothing {}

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
