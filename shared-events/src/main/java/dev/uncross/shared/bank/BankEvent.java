package dev.uncross.shared.bank;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.ledger.Posting;
import dev.uncross.shared.ledger.Postings;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens on a market's account with its custodian (rule 2.3). */
public sealed interface BankEvent extends Event {
  String marketId();

  @Override
  List<Posting> postings();

  /** An event without postings. If money moves with it, another event of its append does that. */
  sealed interface MovesNoMoney extends BankEvent {
    @Override
    default List<Posting> postings() {
      return List.of();
    }
  }

  /**
   * A statement whose balances add up. Its new lines follow in the same append.
   *
   * @param statement numbered from 1 in the order of import
   * @param secretRef in revision 1, the market's key for the digests in its lines; since then null
   */
  @EventType(value = "StatementImported", revision = 2)
  record StatementImported(
      String marketId,
      int statement,
      LocalDate from,
      LocalDate to,
      Money opening,
      Money closing,
      @Nullable String secretRef,
      Instant at)
      implements MovesNoMoney {
    @Override
    public String stream() {
      return Streams.statements(marketId);
    }
  }

  /** An event about one line. */
  sealed interface LineEvent extends BankEvent {
    String lineId();

    /** Negative for a debit. */
    Money amount();

    @Override
    default String stream() {
      return Streams.line(marketId(), lineId());
    }
  }

  /** Why a line waits. The references are null since its details have one of their own. */
  record Suspension(
      SuspenseReason reason,
      @Nullable String holderRef,
      @Nullable String ibanRef,
      @Nullable String textRef) {}

  /**
   * A line that no earlier statement had.
   *
   * @param lineId random; in revision 1 a digest of what the line says, a hyphen, and a count
   * @param balanceBefore the running balance before it, in the order in which its day was booked
   * @param bankReference in revision 1, a digest of the bank's own reference; since then null
   * @param accountId whose it is, or seems to be
   * @param detailsRef all that the bank said of it
   * @param partOf the line that was split to make it
   * @param undoes the earlier line that it cancels out
   */
  @EventType(value = "LineBooked", revision = 2)
  record LineBooked(
      String marketId,
      String lineId,
      int statement,
      LocalDate bookedOn,
      Money amount,
      Money balanceBefore,
      @Nullable String bankReference,
      Disposition disposition,
      @Nullable String accountId,
      List<String> paymentIds,
      @Nullable Suspension suspension,
      @Nullable String detailsRef,
      @Nullable LikelyMatch likely,
      @Nullable String partOf,
      @Nullable String undoes,
      Instant at)
      implements LineEvent {
    /** As in revision 1. */
    public LineBooked(
        String marketId,
        String lineId,
        int statement,
        LocalDate bookedOn,
        Money amount,
        Money balanceBefore,
        @Nullable String bankReference,
        Disposition disposition,
        @Nullable String accountId,
        List<String> paymentIds,
        @Nullable Suspension suspension,
        Instant at) {
      this(
          marketId,
          lineId,
          statement,
          bookedOn,
          amount,
          balanceBefore,
          bankReference,
          disposition,
          accountId,
          paymentIds,
          suspension,
          null,
          null,
          null,
          null,
          at);
    }

    /** A part moves nothing, since its whole is in the books already. */
    @Override
    public List<Posting> postings() {
      Resolution to = disposition.resolution();
      return partOf != null
          ? List.of()
          : Postings.move(
              amount, LedgerAccount.BANK, to == null ? LedgerAccount.SUSPENSE : to.account());
    }
  }

  /**
   * A line leaves the suspense list.
   *
   * @param target the id of the account, dividend, payment, file or other line, where there is one
   * @param payout the payment that returns it, if it is returned
   * @param setsIban whether the operator made its payer's IBAN the account's; null in revision 1,
   *     when an account without one always took it
   */
  @EventType(value = "SuspenseResolved", revision = 2)
  record SuspenseResolved(
      String marketId,
      String lineId,
      Money amount,
      Resolution resolution,
      @Nullable String target,
      @Nullable Payout payout,
      @Nullable String reasonRef,
      @Nullable Boolean setsIban,
      Instant at)
      implements LineEvent {
    /** One that sets no IBAN. */
    public SuspenseResolved(
        String marketId,
        String lineId,
        Money amount,
        Resolution resolution,
        @Nullable String target,
        @Nullable Payout payout,
        @Nullable String reasonRef,
        Instant at) {
      this(marketId, lineId, amount, resolution, target, payout, reasonRef, false, at);
    }

    @Override
    public List<Posting> postings() {
      return Postings.move(amount, LedgerAccount.SUSPENSE, resolution.account());
    }
  }

  /** A line goes back to the suspense list, from where an import or the operator had put it. */
  @EventType("LineReopened")
  record LineReopened(
      String marketId,
      String lineId,
      Money amount,
      Resolution resolution,
      @Nullable String target,
      @Nullable String detailsRef,
      @Nullable String reasonRef,
      Instant at)
      implements LineEvent {
    @Override
    public List<Posting> postings() {
      return Postings.move(amount, resolution.account(), LedgerAccount.SUSPENSE);
    }
  }

  /** The retention period of these lines' details is over (rule 1.8). */
  @EventType("LineDetailsErased")
  record LineDetailsErased(String marketId, List<String> lineIds, Instant at)
      implements MovesNoMoney {
    @Override
    public String stream() {
      return Streams.custody(marketId);
    }
  }

  /**
   * A payment moves on, other than by going into a file or being named by a debit. Where its money
   * goes back, or leaves again, the event that moves it is in the same append. Since revision 2,
   * only a final reason rejects one.
   *
   * @param lineId the line that paid or returned it
   * @param bankCode why the bank rejected or returned it, if it said
   */
  @EventType(value = "PaymentStatusChanged", revision = 2)
  record PaymentStatusChanged(
      String marketId,
      String paymentId,
      PaymentStatus status,
      @Nullable String lineId,
      @Nullable String bankCode,
      @Nullable String reasonRef,
      Instant at)
      implements MovesNoMoney {
    @Override
    public String stream() {
      return Streams.payment(marketId, paymentId);
    }
  }

  /**
   * A status report says something of payments that moves no money.
   *
   * @param wordsRef the bank's words, or else the venue's; null for a settlement
   */
  @EventType("PaymentsReported")
  record PaymentsReported(
      String marketId,
      List<String> paymentIds,
      ReportFinding finding,
      @Nullable String bankCode,
      @Nullable String wordsRef,
      Instant at)
      implements MovesNoMoney {
    @Override
    public String stream() {
      return Streams.custody(marketId);
    }
  }

  /**
   * No payment goes to this IBAN, whoever's it is, from a rejection or return until it is set
   * again.
   */
  @EventType("IbanBlockChanged")
  record IbanBlockChanged(String marketId, String ibanRef, boolean blocked, Instant at)
      implements MovesNoMoney {
    @Override
    public String stream() {
      return Streams.custody(marketId);
    }
  }

  /** Whom an offering's money goes to, and where. */
  @EventType("IssuerSet")
  record IssuerSet(String marketId, String holderRef, String ibanRef, Instant at)
      implements MovesNoMoney {
    @Override
    public String stream() {
      return Streams.custody(marketId);
    }
  }

  /** All that an offering owes the issuer becomes a payment. */
  @EventType("IssuerPaymentBooked")
  record IssuerPaymentBooked(String marketId, int offering, Payout payout, Instant at)
      implements BankEvent {
    @Override
    public String stream() {
      return Streams.payment(marketId, payout.paymentId());
    }

    @Override
    public List<Posting> postings() {
      return Postings.move(payout.amount(), LedgerAccount.ISSUER, LedgerAccount.PAYMENTS_UNDER_WAY);
    }
  }

  /** A payment's money is owed to the issuer again. A negative amount has left after all. */
  @EventType("IssuerPaymentCorrected")
  record IssuerPaymentCorrected(
      String marketId, int offering, String paymentId, Money amount, Instant at)
      implements BankEvent {
    @Override
    public String stream() {
      return Streams.payment(marketId, paymentId);
    }

    @Override
    public List<Posting> postings() {
      return Postings.move(amount, LedgerAccount.PAYMENTS_UNDER_WAY, LedgerAccount.ISSUER);
    }
  }

  /** The payer's address in a payout file. */
  record DebtorAddress(String street, String postalCode, String city, String country) {}

  /**
   * Everything that a pain.001 file says, so that it is the same whenever it is downloaded. Since
   * revision 3, it returns no line that came out of a frozen account or may be a duplicate.
   *
   * @param debtorAddress null in revision 1, whose files did not keep to SEPA's character set
   */
  @EventType(value = "PayoutFileCreated", revision = 3)
  record PayoutFileCreated(
      String marketId,
      int file,
      String messageId,
      LocalDate executionDate,
      String debtorName,
      @Nullable DebtorAddress debtorAddress,
      String debtorIbanRef,
      List<Payout> payouts,
      Instant at)
      implements MovesNoMoney {
    /** As in revision 1. */
    public PayoutFileCreated(
        String marketId,
        int file,
        String messageId,
        LocalDate executionDate,
        String debtorName,
        String debtorIbanRef,
        List<Payout> payouts,
        Instant at) {
      this(marketId, file, messageId, executionDate, debtorName, null, debtorIbanRef, payouts, at);
    }

    @Override
    public String stream() {
      return Streams.payoutFile(marketId, file);
    }

    public Money total() {
      return Money.sum(payouts.stream().map(Payout::amount));
    }
  }
}
