package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.offering.AllotmentEvent;
import dev.uncross.shared.offering.OfferingEvent;
import java.util.List;

/**
 * Checks that an application was covered and in time, ended on a ground that holds, and got what
 * was allotted to it.
 */
final class ApplicationAudit {
  private static final String RULE = OfferingAudit.RULE;

  private final MarketAudit market;
  private final Findings findings;
  private final AuditedAccount account;
  private final AuditedOffering offering;
  private final String which;

  ApplicationAudit(MarketAudit market, AuditedAccount account, int number) {
    this.market = market;
    this.findings = market.findings;
    this.account = account;
    this.offering = market.offerings.offering(number);
    this.which = "the application of account " + account.accountId + " to offering " + number;
  }

  void accept(AccountEvent.ApplicationEvent event) {
    if (event instanceof AccountEvent.ApplicationMade made) {
      make(made);
      return;
    }
    reserve(
        -requireNonNull(
            offering.asked.remove(account.accountId), "the account has no such application"));
    if (event instanceof AccountEvent.ApplicationSettled settled) {
      requireTerms(settled.side(), settled.price());
      findings.same(
          RULE,
          "whether offering " + offering.number + " is being revoked",
          false,
          market.offerings.isUndoing());
      move(settled.quantity(), settled.invoiceNumber(), 1);
    } else if (event instanceof AccountEvent.ApplicationEnded ended) {
      findings.same(
          RULE, "whether " + ended.ground() + " holds for " + which, true, holds(ended.ground()));
    }
  }

  void undo(AccountEvent.AllotmentRevoked revoked) {
    requireTerms(revoked.side(), revoked.price());
    var revocation = (OfferingEvent.OfferingRevoked) requireNonNull(offering.outcome);
    findings.same(
        "7.1(4)",
        "the credit note and reason of " + which,
        List.of(
            revoked.invoiceNumber()
                - requireNonNull(offering.allotted).firstInvoiceNumber()
                + revocation.firstCreditNoteNumber(),
            revocation.reasonRef()),
        List.of(revoked.creditNoteNumber(), revoked.reasonRef()));
    move(revoked.quantity(), revoked.invoiceNumber(), -1);
  }

  private void make(AccountEvent.ApplicationMade made) {
    requireTerms(made.side(), made.price());
    long more = made.quantity() - offering.asked.getOrDefault(account.accountId, 0L);
    List<String> named = offering.offer.accountIds();
    findings.same(
        RULE,
        "whether " + which + " is one that the offering takes",
        true,
        offering.outcome == null
            && more != 0
            && made.quantity() >= 1
            && made.quantity() <= offering.offer.quantity()
            && (named == null || named.contains(account.accountId)));
    reserve(more);
    if (more > 0) {
      offering.asked.remove(account.accountId);
      findings.same(
          RULE,
          "whether " + which + " is in time, and its market and member trade",
          true,
          made.at().isBefore(offering.closesAt)
              && !market.suspended
              && market.members.standing(account.memberId) == MemberAudit.Standing.ACTIVE);
      findings.same(
          RULE,
          "whether " + which + " is covered",
          true,
          offering.isIssue()
              ? account.balance.compareTo(account.reservedCash()) >= 0
              : account.certificates >= account.reservedCertificates());
    }
    offering.asked.put(account.accountId, made.quantity());
  }

  private boolean holds(ApplicationEnd ground) {
    return switch (ground) {
      case WITHDRAWN, CORRECTION -> offering.outcome == null;
      case ACCOUNT_FROZEN -> account.frozen;
      // The member may have been reinstated before the sweep came to this account.
      case MEMBER_SUSPENDED, MEMBER_TERMINATED -> market.controls.isEnding(ground, account);
      case OFFERING_LAPSED -> offering.outcome instanceof OfferingEvent.OfferingLapsed;
      case OFFERING_CANCELLED -> offering.outcome instanceof OfferingEvent.OfferingCancelled;
      case NOTHING_ALLOTTED ->
          new AllotmentEvent.Allotment(account.accountId, 0, null).equals(offering.next.poll());
    };
  }

  private void move(long quantity, long invoiceNumber, int sign) {
    findings.same(
        RULE,
        "the allotment of " + which,
        offering.next.poll(),
        new AllotmentEvent.Allotment(account.accountId, quantity, invoiceNumber));
    long added = (offering.isIssue() ? quantity : -quantity) * sign;
    account.certificates += added;
    account.balance = account.balance.subtract(offering.amount(added));
    account.invoice(offering.amount(quantity * sign));
    offering.balance = offering.balance.add(offering.amount(added));
  }

  private void requireTerms(Side side, Price price) {
    findings.same(
        RULE,
        "the side and price of " + which,
        List.of(offering.isIssue() ? Side.BUY : Side.SELL, offering.offer.price()),
        List.of(side, price));
  }

  private void reserve(long more) {
    if (offering.isIssue()) {
      account.subscribed += more;
      account.subscribedCash = account.subscribedCash.add(offering.amount(more));
    } else {
      account.tendered += more;
    }
  }
}
