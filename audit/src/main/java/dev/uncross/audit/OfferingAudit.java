package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.AllotmentEvent;
import dev.uncross.shared.offering.Offer;
import dev.uncross.shared.offering.OfferingEvent;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows each offering from its opening to its conclusion, works its allotment out again, and
 * keeps the issuer's money.
 */
final class OfferingAudit {
  static final String RULE = "offering";

  private final MarketAudit market;
  private final Findings findings;
  private final List<AuditedOffering> offerings = new ArrayList<>();
  private final Map<Integer, Instant> dueAt = new HashMap<>();
  private final Map<String, AuditedOffering> byPayment = new HashMap<>();
  private BankEvent.@Nullable IssuerSet issuer;
  private Instant resumedAt = Instant.MIN;

  /** The one whose outcome has yet to reach every account. */
  private @Nullable AuditedOffering underWay;

  /** What must come next. */
  private MarketEvent.@Nullable OfferingScheduled companion;

  OfferingAudit(MarketAudit market) {
    this.market = market;
    this.findings = market.findings;
  }

  AuditedOffering offering(int number) {
    return offerings.get(number - 1);
  }

  /** Whether the venue is at work on this offering's accounts. */
  boolean isUnderWay(AuditedOffering offering) {
    return offering.equals(underWay);
  }

  boolean isUndoing() {
    return underWay != null && underWay.outcome instanceof OfferingEvent.OfferingRevoked;
  }

  /** A suspended market allots nothing. */
  Stream<Instant> dueTimes() {
    return underWay != null
        ? Stream.of(requireNonNull(underWay.outcome).at())
        : market.suspended
            ? Stream.empty()
            : dueAt.values().stream().map(due -> Collections.max(List.of(due, resumedAt)));
  }

  /** The subscribers whose money a payment takes to the issuer; none for any other payment. */
  Stream<String> payersOf(String paymentId) {
    return Stream.ofNullable(byPayment.get(paymentId))
        .filter(
            offering ->
                offering.isIssue() && offering.outcome instanceof OfferingEvent.OfferingAllotted)
        .flatMap(offering -> offering.allotments.stream())
        .filter(each -> each.quantity() > 0)
        .map(AllotmentEvent.Allotment::accountId);
  }

  void fund(int number, BigDecimal amount) {
    offering(number).balance = offering(number).balance.add(amount);
  }

  void accept(Event event) {
    if (companion != null) {
      findings.same(
          RULE, "what follows an event of offering " + companion.offering(), companion, event);
      companion = null;
    } else if (event instanceof MarketEvent.OfferingScheduled again) {
      lookAgain(again);
    }
    if (event instanceof MarketEvent.OfferingScheduled scheduled) {
      dueAt.compute(scheduled.offering(), (number, before) -> scheduled.dueAt());
      market.nextInvoiceNumber += scheduled.invoices();
    } else if (event instanceof MarketEvent.MarketResumed) {
      resumedAt = event.at();
    } else if (event instanceof OfferingEvent.OfferingOpened opened) {
      open(opened);
    } else if (event instanceof OfferingEvent step) {
      step(offering(step.offering()), step);
    } else if (event instanceof AllotmentEvent chunk) {
      chunk(offering(chunk.offering()), chunk);
    } else if (event instanceof BankEvent bank) {
      money(bank);
    }
    if (underWay != null
        && (RevocationAudit.restsOnBalances(event)
            || event instanceof AccountEvent.ApplicationMade)) {
      findings.add(
          RULE,
          "what comes while offering " + underWay.number + " is under way",
          "only that",
          event.getClass().getSimpleName());
    }
  }

  void finish() {
    findings.same(RULE, "what follows an offering's last event", null, companion);
  }

  private void open(OfferingEvent.OfferingOpened opened) {
    Offer offer = opened.offer();
    findings.same(
        RULE,
        "the offering's number, and whether there is an issuer",
        List.of(offerings.size() + 1, true),
        List.of(opened.offering(), issuer != null));
    findings.same(
        RULE,
        "whether the terms of offering " + opened.offering() + " are possible",
        true,
        offer.closesAt().isAfter(opened.at())
            && offer.quantity() >= Math.max(1, Math.max(offer.guaranteed(), offer.minimum()))
            && Math.min(offer.guaranteed(), offer.minimum()) >= 0);
    Stream.ofNullable(offer.accountIds()).flatMap(List::stream).forEach(market::account);
    offerings.add(new AuditedOffering(opened));
    expect(opened, offer.closesAt(), 0, 0);
  }

  private void step(AuditedOffering offering, OfferingEvent event) {
    String which = "offering " + offering.number;
    if (event instanceof OfferingEvent.OfferingConcluded) {
      conclude(offering, event);
      return;
    }
    findings.same(
        RULE,
        "whether " + which + " has been allotted, and stands",
        event instanceof OfferingEvent.OfferingRevoked,
        offering.outcome instanceof OfferingEvent.OfferingAllotted);
    findings.same(
        RULE,
        "whether " + which + " has ended, or any is under way",
        false,
        underWay != null
            || (offering.outcome != null
                && !(offering.outcome instanceof OfferingEvent.OfferingAllotted)));
    if (!(event instanceof OfferingEvent.Outcome outcome)) {
      findings.same(
          RULE, "whether " + which + " was open", true, event.at().isBefore(offering.closesAt));
      offering.closesAt = event.at();
      expect(event, event.at(), 0, 0);
      return;
    } else if (outcome instanceof OfferingEvent.OfferingRevoked revoked) {
      market.requireRevocable(
          RULE,
          which,
          revoked.firstCreditNoteNumber(),
          point -> market.holdings.countsOffering(offering.number, point));
      market.holdings.revokeOffering(offering.number);
    } else if (!(outcome instanceof OfferingEvent.OfferingCancelled)) {
      decide(offering, outcome);
    }
    offering.outcome = outcome;
    offering.doneChunks = 0;
    underWay = offering;
    expect(event, Instant.EPOCH, offering.allotted == null ? 0 : offering.allotted.invoices(), 0);
  }

  private void decide(AuditedOffering offering, OfferingEvent.Outcome outcome) {
    market.schedule.requireTurn(
        "the end of offering " + offering.number,
        requireNonNull(dueAt.get(offering.number)),
        outcome.at());
    findings.same(
        RULE,
        "whether the market of offering " + offering.number + " is suspended",
        false,
        market.suspended);
    long asked = AllotmentByDefinition.sum(offering.asked);
    if (asked < Math.max(1, offering.offer.minimum())) {
      findings.same(
          RULE,
          "the outcome",
          new OfferingEvent.OfferingLapsed(
              outcome.marketId(), offering.number, asked, outcome.at()),
          outcome);
      return;
    }
    var right = new AllotmentByDefinition(offering.offer, offering.asked);
    long invoice = market.nextInvoiceNumber;
    offering.allotments = new ArrayList<>();
    for (Map.Entry<String, Long> share : right.shares.entrySet()) {
      offering.allotments.add(
          new AllotmentEvent.Allotment(
              share.getKey(),
              share.getValue(),
              share.getValue() == 0 ? null : Long.valueOf(invoice++)));
    }
    long volume = AllotmentByDefinition.sum(right.shares);
    offering.allotted =
        new OfferingEvent.OfferingAllotted(
            outcome.marketId(),
            offering.number,
            asked,
            volume,
            right.guarantee,
            Sums.chunks(right.shares.size()),
            (int) (invoice - market.nextInvoiceNumber),
            market.nextInvoiceNumber,
            outcome.at());
    findings.same(RULE, "the outcome", offering.allotted, outcome);
    if (!offering.isIssue() && offering.balance.compareTo(offering.amount(volume)) < 0) {
      findings.add(
          RULE,
          "the issuer's money for offering " + offering.number,
          "at least " + offering.amount(volume),
          offering.balance);
    }
  }

  private void chunk(AuditedOffering offering, AllotmentEvent event) {
    findings.same(
        RULE,
        "whether offering " + offering.number + " is under way, and its last chunk is whole",
        true,
        isUnderWay(offering) && offering.next.isEmpty());
    if (event instanceof AllotmentEvent.AllotmentsRecorded recorded) {
      findings.same(RULE, "the chunk of allotments", ++offering.plannedChunks, recorded.chunk());
      findings.same(
          RULE, "the allotments", offering.chunk(recorded.chunk()), recorded.allotments());
      return;
    }
    findings.same(
        RULE,
        "the chunk, the chunks that were recorded, and whether it is undone",
        List.of(++offering.doneChunks, requireNonNull(offering.allotted).chunks(), isUndoing()),
        List.of(
            event.chunk(),
            offering.plannedChunks,
            event instanceof AllotmentEvent.AllotmentsRevoked));
    offering.chunk(event.chunk()).stream()
        .filter(each -> each.quantity() > 0 || !isUndoing())
        .forEach(offering.next::add);
  }

  private void conclude(AuditedOffering offering, OfferingEvent event) {
    OfferingEvent.OfferingAllotted allotted = offering.allotted;
    findings.same(
        RULE,
        "whether offering " + offering.number + " was under way, and has reached every account",
        true,
        isUnderWay(offering)
            && offering.asked.isEmpty()
            && offering.next.isEmpty()
            && offering.doneChunks == (allotted == null ? 0 : allotted.chunks()));
    expect(
        event,
        null,
        0,
        allotted == null
            ? 0
            : offering.isIssue() == isUndoing() ? -allotted.allotted() : allotted.allotted());
    underWay = null;
  }

  private void lookAgain(MarketEvent.OfferingScheduled again) {
    AuditedOffering offering = offering(again.offering());
    findings.same(
        RULE,
        "whether offering " + offering.number + " has closed, and is looked at now or lacks funds",
        true,
        offering.outcome == null
            && !again.at().isBefore(offering.closesAt)
            && again.invoices() == 0
            && again.issuedChange() == 0
            && (again.dueAt() == null ? offering.lacksFunds() : again.dueAt().equals(again.at())));
  }

  private void money(BankEvent event) {
    if (event instanceof BankEvent.IssuerSet set) {
      issuer = set;
    } else if (event instanceof BankEvent.IssuerPaymentBooked booked) {
      AuditedOffering offering = offering(booked.offering());
      findings.same(
          RULE,
          "whether offering " + offering.number + " is concluded, and owes the issuer",
          true,
          offering.outcome != null && !isUnderWay(offering) && offering.balance.signum() > 0);
      findings.same(
          RULE,
          "the payment to the issuer",
          new Payout(
              booked.payout().paymentId(),
              new Money(offering.balance),
              null,
              requireNonNull(issuer).ibanRef(),
              issuer.holderRef()),
          booked.payout());
      offering.balance = BigDecimal.ZERO;
      byPayment.put(booked.payout().paymentId(), offering);
    } else if (event instanceof BankEvent.IssuerPaymentCorrected back) {
      findings.same(
          RULE,
          "the offering of payment " + back.paymentId(),
          requireNonNull(byPayment.get(back.paymentId()), "it is no payment to the issuer").number,
          back.offering());
      fund(back.offering(), back.amount().euros());
      market.counterparts.meet(PaymentAudit.moneyOf(back.paymentId()), back.amount().euros());
    } else if (event instanceof BankEvent.PayoutFileCreated file) {
      file.payouts().stream()
          .map(payout -> byPayment.get(payout.paymentId()))
          .filter(Objects::nonNull)
          .forEach(
              offering ->
                  findings.same(
                      RULE,
                      "whether a payment is filed for offering "
                          + offering.number
                          + ", for which the issuer owes",
                      false,
                      offering.balance.signum() < 0));
    }
  }

  private void expect(OfferingEvent event, @Nullable Instant due, int invoices, long issuedChange) {
    companion =
        new MarketEvent.OfferingScheduled(
            event.marketId(), event.offering(), due, invoices, issuedChange, event.at());
  }
}
