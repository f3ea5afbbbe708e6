package dev.uncross.query.venue.pages;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.personal.Language;
import dev.uncross.query.custody.bank.SuspenseQueries;
import dev.uncross.query.custody.dividend.DividendQueries;
import dev.uncross.query.custody.ledger.Reconciliation;
import dev.uncross.query.custody.ledger.ReconciliationQueries;
import dev.uncross.query.custody.payment.PayoutQueries;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.text.Formats;
import dev.uncross.query.oversight.approval.ApprovalQueries;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.market.MarketState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** What waits for the operator in a market, the gravest first. */
@Component
public class Attention {
  private static final Paging FIRST = Paging.of(Paging.MAX_LIMIT, null);

  private final ReconciliationQueries reconciliations;
  private final SuspenseQueries suspense;
  private final PayoutQueries payouts;
  private final DividendQueries dividends;
  private final ApprovalQueries approvals;

  Attention(
      ReconciliationQueries reconciliations,
      SuspenseQueries suspense,
      PayoutQueries payouts,
      DividendQueries dividends,
      ApprovalQueries approvals) {
    this.reconciliations = reconciliations;
    this.suspense = suspense;
    this.payouts = payouts;
    this.dividends = dividends;
    this.approvals = approvals;
  }

  /** Something to do, and the page on which it is done. */
  public record Item(String text, String href, boolean grave) {}

  List<Item> in(MarketState market, Formats f) {
    String id = market.marketId();
    String page = "/markets/" + id;
    Reconciliation books = reconciliations.reconciliation(id);
    List<Item> items = new ArrayList<>();
    if (books.statementDate() != null && books.shortfall().signum() > 0) {
      items.add(
          new Item(
              "The bank holds " + f.euros(books.shortfall()) + " less than is owed",
              page + "/bank",
              true));
    }
    if (books.status() == Reconciliation.Status.DIFFERENCE) {
      items.add(
          new Item(
              "The bank and the books differ by " + f.euros(books.difference()),
              page + "/bank",
              true));
    }
    if (books.ibanInUseBy() != null) {
      items.add(
          new Item(
              "The custodian's account belongs to another market",
              page + "/tasks/custodian",
              true));
    }
    if (requireNonNullElse(books.certificatesDifference(), 0L) != 0) {
      items.add(new Item("The register does not hold the number issued", page + "/bank", true));
    }
    if (books.depositsOverdue().signum() > 0) {
      items.add(
          new Item(
              "Deposits of " + f.euros(books.depositsOverdue()) + " are overdue",
              page + "/deposits?status=OVERDUE",
              true));
    }
    if (market.suspension() != null) {
      items.add(new Item("The market is suspended", page + "/tasks/resume", false));
    }
    count(
        items,
        "Proposals to approve",
        approvals.approvals(ApprovalQueries.ApprovalStatus.PENDING, FIRST),
        proposal ->
            !proposal.route().contains("/api/markets/")
                || proposal.route().contains("/api/markets/" + id + "/"),
        "/approvals");
    count(
        items,
        "Lines in suspense",
        suspense.suspense(id, /* resolved= */ false, FIRST),
        line -> true,
        page + "/suspense");
    Listing<PayoutQueries.PaymentView> waiting = payouts.payments(id, PaymentStatus.WAITING, FIRST);
    count(
        items,
        "Payments held",
        waiting,
        payment -> payment.heldBecause() != null,
        page + "/payments");
    count(
        items,
        "Payments ready for a file",
        waiting,
        payment -> payment.heldBecause() == null,
        page + "/tasks/payout");
    IntStream.rangeClosed(1, market.dividends())
        .mapToObj(number -> dividends.funding(id, number))
        .filter(dividend -> dividend.stillToFund().signum() > 0)
        .forEach(
            dividend ->
                items.add(
                    new Item(
                        "The issuer has yet to pay "
                            + f.euros(dividend.stillToFund())
                            + " for dividend "
                            + dividend.number(),
                        page + "/dividends",
                        false)));
    if (books.statementOverdue()) {
      items.add(
          new Item("The last working day has no statement yet", page + "/tasks/statement", false));
    }
    if (books.certificatesHeld() == 0) {
      items.add(
          new Item(
              "Nobody holds certificates yet: import the register",
              page + "/tasks/register",
              false));
    }
    return items;
  }

  private static <T> void count(
      List<Item> items, String what, Listing<T> first, Predicate<T> which, String href) {
    long count = first.items().stream().filter(which).count();
    if (count > 0) {
      items.add(
          new Item(
              what
                  + ": "
                  + Formats.in(Language.en).count(count)
                  + (first.next() == null ? "" : " or more"),
              href,
              false));
    }
  }
}
