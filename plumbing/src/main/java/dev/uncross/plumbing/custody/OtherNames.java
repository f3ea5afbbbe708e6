package dev.uncross.plumbing.custody;

import static java.util.Comparator.comparing;
import static java.util.function.Predicate.not;

import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.PayerName;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A friend who pays for a holder without a contra IBAN, quoting her reference, gives her account
 * his own. So where the bank named someone else than the holder, no more may go to that IBAN than
 * has come from it, until the operator has set it.
 */
record OtherNames(PersonalData personalData, CustodyBook book) {

  /** The ids of the waiting payments that would send more. */
  Set<String> overdrawing(Collection<HoldFacts.Standing> accounts) {
    Set<String> suspect = withAnotherNamesIban(accounts);
    if (suspect.isEmpty()) {
      return Set.of();
    }
    Map<String, Money> left = new HashMap<>();
    book.deposits()
        .filter(
            deposit ->
                suspect.contains(deposit.accountId())
                    && !deposit.reversed()
                    && isShownFromContraIban(deposit))
        .forEach(deposit -> left.merge(deposit.accountId(), deposit.amount(), Money::plus));
    List<Payment> payments =
        book.payments()
            .filter(
                payment -> suspect.contains(payment.accountId()) && !payment.status().isUndone())
            .sorted(comparing(payment -> payment.is(PaymentStatus.WAITING)))
            .toList();

    Set<String> overdrawing = new HashSet<>();
    for (Payment payment : payments) {
      Money after = left.getOrDefault(payment.accountId(), Money.ZERO).minus(payment.amount());
      if (payment.is(PaymentStatus.WAITING) && after.signum() < 0) {
        overdrawing.add(payment.paymentId());
      } else {
        left.put(payment.accountId(), after);
      }
    }
    return overdrawing;
  }

  /** Only such a line is booked without the operator. */
  private boolean isShownFromContraIban(BookedCash deposit) {
    return Optional.ofNullable(deposit.lineId())
        .map(book::line)
        .filter(not(BankLine::hasWaited))
        .isPresent();
  }

  private Set<String> withAnotherNamesIban(Collection<HoldFacts.Standing> accounts) {
    Map<HoldFacts.Standing, BankLine> firsts = new HashMap<>();
    accounts.forEach(
        account ->
            book.firstCreditOf(account.accountId()).ifPresent(line -> firsts.put(account, line)));
    Map<String, String> values =
        personalData.findAll(
            firsts.entrySet().stream()
                .flatMap(
                    first ->
                        Stream.concat(
                            Stream.of(first.getKey().holderRef()),
                            first.getValue().refs().stream()))
                .toList());

    Set<String> suspect = new HashSet<>();
    firsts.forEach(
        (account, line) -> {
          String holder = values.get(account.holderRef());
          if (holder != null
              && !PayerName.couldBe(
                  LineDetails.of(line, values).name(), Holder.parse(holder).name())) {
            suspect.add(account.accountId());
          }
        });
    return suspect;
  }
}
