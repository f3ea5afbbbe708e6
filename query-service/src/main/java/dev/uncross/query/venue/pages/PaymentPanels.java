package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.custody.payment.PayoutQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.bank.PaymentStatus;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Where a holder's money is between leaving the account and reaching the bank. */
@Component
record PaymentPanels(PayoutQueries payouts, AccountQueries accounts) implements Panels {
  /** {@code blocked} is whether the bank has refused the account's IBAN. */
  public record Sent(Shortlist<Progress> payments, boolean blocked) {}

  /** A payment, and how far it has come. */
  public record Progress(PayoutQueries.PaymentView payment) {
    /** {@code HELD} and {@code IN_DOUBT} beside the statuses. */
    public String stage() {
      return payment.heldBecause() != null
          ? "HELD"
          : payment.inDoubt() ? "IN_DOUBT" : payment.status().name();
    }

    public String tone() {
      return switch (stage()) {
        case "PAID" -> "good";
        case "HELD", "IN_DOUBT" -> "warn";
        case "REJECTED", "RETURNED" -> "bad";
        default -> "";
      };
    }

    public String story(Formats f) {
      String why =
          payment.heldBecause() != null
              ? f.held(payment.heldBecause())
              : !payment.status().isUndone()
                  ? ""
                  : payment.bankCode() != null
                      ? f.bankReason(payment.bankCode()) + "."
                      : payment.status() == PaymentStatus.CANCELLED && payment.reason() != null
                          ? f.say("format.fact", f.say("fact.reason"), payment.reason())
                          : "";
      return (f.say("payment." + stage() + ".story", f.day(payment.changedAt())) + " " + why)
          .strip();
    }
  }

  @Override
  public Stream<Panel> onAccount(String marketId, String accountId) {
    return Stream.of(
        new Panel(
            "progress",
            "payments",
            new Sent(
                Shortlist.of("payments", of(marketId, accountId)),
                payouts.isBlocked(marketId, accounts.current(marketId, accountId).iban()))));
  }

  @Override
  public Stream<Panel> onHolding(String marketId, String accountId) {
    return of(marketId, accountId)
        .filter(each -> each.payment().status().isUnderWay())
        .map(each -> new Panel("progress", "underWay", each));
  }

  private Stream<Progress> of(String marketId, String accountId) {
    return Paging.all(paging -> payouts.paymentsOf(marketId, accountId, null, paging))
        .map(Progress::new);
  }
}
