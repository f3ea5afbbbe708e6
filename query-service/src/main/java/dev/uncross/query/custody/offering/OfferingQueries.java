package dev.uncross.query.custody.offering;

import static java.util.Comparator.comparingInt;

import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.document.Fact;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.offering.Offer;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.offering.OfferingKind;
import dev.uncross.shared.offering.OfferingState;
import dev.uncross.shared.offering.OfferingStatus;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Offerings, from the custody book. */
@Component
public record OfferingQueries(
    CustodianQueries custodians,
    AccountQueries accounts,
    AccountOwners owners,
    PersonalData personalData,
    Clock clock) {
  /**
   * An offering as those see it whom it is for.
   *
   * @param restricted whether it is only for named accounts
   * @param announcement the one that has its documents
   * @param allotted null until it is allotted
   * @param reason why it was cancelled or revoked
   */
  public record OfferingView(
      int number,
      OfferingKind kind,
      Price price,
      long quantity,
      Instant closesAt,
      long guaranteed,
      long minimum,
      boolean restricted,
      @Nullable Integer announcement,
      OfferingStatus status,
      @Nullable Long allotted,
      @Nullable String reason) {
    public List<Fact> terms(Formats f) {
      return Fact.of(
          new Offer(kind, price, quantity, closesAt, guaranteed, minimum, null, announcement),
          closesAt,
          f);
    }

    /** Whether an application can still be withdrawn. */
    public boolean awaitsAllotment() {
      return allotted == null
          && status != OfferingStatus.LAPSED
          && status != OfferingStatus.CANCELLED;
    }
  }

  /**
   * How an offering stands, and its money.
   *
   * @param stillToFund what a buy-back lacks for all that it would buy now
   * @param paidOut the payments to the issuer that are made or under way
   * @param paid those of them that a statement shows
   * @param owedToIssuer and in no payment
   */
  public record OfferingFunding(
      int number,
      long applications,
      long asked,
      Money funded,
      Money stillToFund,
      Money paidOut,
      Money paid,
      Money owedToIssuer,
      Money owedByIssuer) {
    static OfferingFunding of(OfferingFunds offering, CustodyBook book) {
      long standing =
          offering.applications().values().stream()
              .filter(each -> each.end() == null || each.end().comesWithTheOutcome())
              .count();
      return new OfferingFunding(
          offering.number(),
          standing,
          offering.asked(),
          offering.funded(),
          offering.stillToFund(),
          offering.paidOut(),
          Money.sum(
              book.paymentsOf(offering)
                  .filter(payment -> payment.is(PaymentStatus.PAID))
                  .map(Payment::amount)),
          offering.owedToIssuer(),
          offering.owedByIssuer());
    }
  }

  public record IssuerView(String name, String iban) {}

  /** Without a caller, for the public. */
  public Listing<OfferingView> offerings(@Nullable Caller caller, String marketId, Paging paging) {
    return paging
        .of(
            custodians.book(marketId).offerings().filter(offering -> isVisible(offering, caller)),
            OfferingFunds::number)
        .map(this::viewOf);
  }

  public OfferingView offering(@Nullable Caller caller, String marketId, int number) {
    return viewOf(
        custodians
            .book(marketId)
            .findOffering(number)
            .filter(offering -> isVisible(offering, caller))
            .orElseThrow(() -> Refusal.notFound("Offering " + number)));
  }

  public OfferingFunding funding(String marketId, int number) {
    return OfferingFunding.of(funds(marketId, number), custodians.book(marketId));
  }

  /** Empty until the operator has named it. */
  public Optional<IssuerView> issuer(String marketId) {
    return custodians
        .book(marketId)
        .issuer()
        .map(
            set ->
                new IssuerView(
                    personalData.holder(set.holderRef()).orElseThrow().name(),
                    personalData.find(set.ibanRef()).orElseThrow()));
  }

  public ApplicationView application(String marketId, String accountId, int number) {
    return ApplicationView.of(funds(marketId, number), accountId)
        .orElseThrow(
            () ->
                Refusal.notFound(
                    "An application of account " + accountId + " to offering " + number));
  }

  /** An offering, and an account's application to it if it has had one. */
  public record Stake(OfferingView offering, @Nullable ApplicationView application) {}

  /** The offerings that an account can apply to or has applied to, the latest first. */
  public List<Stake> stakesOf(String marketId, String accountId) {
    return custodians
        .book(marketId)
        .offerings()
        .filter(
            offering ->
                offering.applications().containsKey(accountId)
                    || (offering.state().isOpenAt(clock.instant())
                        && offering.offer().admits(accountId)))
        .sorted(comparingInt(OfferingFunds::number).reversed())
        .map(
            offering ->
                new Stake(viewOf(offering), ApplicationView.of(offering, accountId).orElse(null)))
        .toList();
  }

  private OfferingFunds funds(String marketId, int number) {
    return custodians
        .book(marketId)
        .findOffering(number)
        .orElseThrow(() -> Refusal.notFound("Offering " + number));
  }

  private boolean isVisible(OfferingFunds offering, @Nullable Caller caller) {
    List<String> named = offering.offer().accountIds();
    String marketId = offering.state().marketId();
    if (named == null || caller == null) {
      return named == null;
    }
    return switch (caller.role()) {
      case OPERATOR, COMPLIANCE -> true;
      case ISSUER -> marketId.equals(caller.marketId());
      case MEMBER ->
          named.stream()
              .anyMatch(id -> accounts.current(marketId, id).memberId().equals(caller.memberId()));
      case PARTICIPANT, PERSON ->
          owners.accountsOf(caller).stream()
              .anyMatch(own -> own.marketId().equals(marketId) && named.contains(own.accountId()));
    };
  }

  private OfferingView viewOf(OfferingFunds offering) {
    Offer offer = offering.offer();
    OfferingState state = offering.state();
    String reasonRef =
        state.outcome() instanceof OfferingEvent.OfferingCancelled cancelled
            ? cancelled.reasonRef()
            : state.outcome() instanceof OfferingEvent.OfferingRevoked revoked
                ? revoked.reasonRef()
                : null;
    return new OfferingView(
        offering.number(),
        offer.kind(),
        offer.price(),
        offer.quantity(),
        state.closesAt(),
        offer.guaranteed(),
        offer.minimum(),
        offer.accountIds() != null,
        offer.announcement(),
        offering.statusAt(clock.instant()),
        state.allotment() == null ? null : state.allotment().allotted(),
        personalData.find(reasonRef).orElse(null));
  }
}
