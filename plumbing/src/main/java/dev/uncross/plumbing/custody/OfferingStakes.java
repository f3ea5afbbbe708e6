package dev.uncross.plumbing.custody;

import static java.util.stream.Collectors.toSet;

import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.OfferingEvent;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** How a market's offerings bear on its payments. */
final class OfferingStakes {
  /** Those that owe the issuer money of the accounts, which is still at the bank. */
  private final List<OfferingFunds> unpaid;

  /** Those for which the issuer owes. */
  private final List<OfferingFunds> unfunded;

  private final CustodyBook book;

  OfferingStakes(CustodyBook book) {
    this.book = book;
    this.unpaid =
        book.offerings()
            .filter(offering -> offering.state().takesCash() && kept(offering).signum() > 0)
            .toList();
    this.unfunded =
        book.offerings().filter(offering -> offering.owedByIssuer().signum() > 0).toList();
  }

  /** The accounts that have cash which rests on a debt of the issuer. */
  Stream<String> creditors() {
    return unfunded.stream()
        .filter(offering -> !offering.state().takesCash())
        .flatMap(offering -> offering.applications().keySet().stream());
  }

  Money onIssuer(String accountId) {
    return Money.sum(
        unfunded.stream()
            .filter(offering -> !offering.state().takesCash())
            .map(
                offering ->
                    Collections.min(List.of(offering.partOf(accountId), offering.owedByIssuer()))));
  }

  /** As far as it is some account's part. The rest is among the {@link #debts}. */
  Money issuerDebt() {
    return Money.sum(
        unfunded.stream()
            .map(offering -> Collections.min(List.of(offering.owedByIssuer(), givenBy(offering)))));
  }

  Money subscribed(String accountId) {
    return Money.sum(
        unpaid.stream()
            .map(offering -> Collections.min(List.of(offering.partOf(accountId), kept(offering)))));
  }

  /** Those of these accounts that a payment's money came from. */
  Set<String> payersOf(Payment payment, Set<String> accountIds) {
    return book.offeringOf(payment).filter(offering -> offering.state().takesCash()).stream()
        .flatMap(offering -> accountIds.stream().filter(id -> offering.partOf(id).signum() > 0))
        .collect(toSet());
  }

  /** What the issuer owes beyond any account's part has left, and is nobody's to hold back. */
  Stream<Holds.Doubt> debts() {
    return unfunded.stream()
        .map(offering -> offering.owedByIssuer().minus(givenBy(offering)))
        .filter(beyond -> beyond.signum() > 0)
        .map(beyond -> new Holds.Doubt(beyond, null, null));
  }

  /**
   * A payment to the issuer that the bank may make after all is harmless while its money is still
   * owed.
   */
  Stream<Holds.Doubt> contested(Payment payment) {
    OfferingFunds offering = book.offeringOf(payment).orElseThrow();
    String again =
        book.paymentsOf(offering)
            .filter(other -> other.is(PaymentStatus.WAITING))
            .map(Payment::paymentId)
            .findAny()
            .orElse(null);
    return offering.balance().isLessThan(payment.amount())
        ? Stream.of(new Holds.Doubt(payment.amount(), null, again))
        : Stream.empty();
  }

  private static Money givenBy(OfferingFunds offering) {
    OfferingEvent.OfferingAllotted allotment = offering.state().allotment();
    return allotment == null || offering.state().takesCash()
        ? Money.ZERO
        : offering.offer().price().times(allotment.allotted());
  }

  /** A revocation that is under way counts as done. */
  private Money kept(OfferingFunds offering) {
    return offering
        .balance()
        .minus(offering.state().isRevoked() ? offering.traded() : Money.ZERO)
        .plus(
            Money.sum(
                book.paymentsOf(offering)
                    .filter(payment -> payment.is(PaymentStatus.WAITING))
                    .map(Payment::amount)));
  }
}
