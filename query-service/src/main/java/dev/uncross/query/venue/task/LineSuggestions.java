package dev.uncross.query.venue.task;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.custody.bank.SuspenseQueries;
import dev.uncross.query.custody.dividend.DividendQueries;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.custody.PaymentGround;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Where a suspended line could belong: what the import proposed, what has its amount, and the
 * accounts that a search finds.
 */
@Component
record LineSuggestions(
    Places places,
    CustodianQueries custodians,
    SuspenseQueries suspense,
    DividendQueries dividends) {
  List<Task.Suggestion> of(Place place, String q) {
    var line = suspense.line(place.theMarket().marketId(), requireNonNull(place.of()));
    Stream<Target> targets =
        q.isEmpty()
            ? Stream.of(
                    proposed(line),
                    accounts(place, line.iban()),
                    accounts(place, line.name()),
                    ofItsAmount(place, line),
                    toFund(place, line))
                .flatMap(some -> some.limit(Places.MAX_FOUND))
            : accounts(place, q);
    return targets
        .distinct()
        .flatMap(
            target ->
                describe(place, target.to(), target.id())
                    .map(
                        label ->
                            new Task.Suggestion(
                                label, Map.of("to", target.to().name(), "id", target.id())))
                    .stream())
        .toList();
  }

  /** In words, with names and amounts; empty if there is no such thing. */
  Optional<String> describe(Place place, Resolution to, String id) {
    String marketId = place.theMarket().marketId();
    CustodyBook book = custodians.book(marketId);
    Formats f = place.f();
    Places.Names names = places.namesIn(marketId);
    int number = id.matches("\\d{1,9}") ? Integer.parseInt(id) : 0;
    return switch (to) {
      case ACCOUNT -> Optional.of(names.of(id)).filter(name -> !name.equals(id));
      case PAYMENT ->
          book.findPayment(id)
              .map(
                  payment ->
                      "Payment of %s for %s, %s on %s"
                          .formatted(
                              f.euros(payment.amount()),
                              payment.accountId() != null
                                  ? names.of(requireNonNull(payment.accountId()))
                                  : payment.origin().ground() == PaymentGround.ISSUER
                                      ? "the issuer"
                                      : "a payer",
                              f.words(payment.status()).toLowerCase(Locale.ROOT),
                              f.day(payment.changedAt())));
      case FILE ->
          book.files()
              .filter(file -> file.file() == number)
              .findAny()
              .map(
                  file ->
                      "Payout file %s of %s, for %s"
                          .formatted(number, f.day(file.executionDate()), f.euros(file.total())));
      case LINE ->
          book.findLine(id)
              .map(
                  other ->
                      "The line of %s on %s"
                          .formatted(f.euros(other.amount()), f.day(other.booked().bookedOn())));
      case DIVIDEND ->
          book.findDividend(number)
              .map(
                  dividend ->
                      "Dividend %s, which lacks %s"
                          .formatted(
                              number, f.euros(dividends.funding(marketId, number).stillToFund())));
      case OFFERING ->
          book.findOffering(number)
              .map(
                  offering ->
                      "Offering %s, which lacks %s"
                          .formatted(
                              number,
                              f.euros(offering.stillToFund().plus(offering.owedByIssuer()))));
      case VENUE, TAX, DUPLICATE, RETURNED, SPLIT -> Optional.empty();
    };
  }

  private record Target(Resolution to, String id) {}

  private static Stream<Target> proposed(SuspenseQueries.SuspendedLine line) {
    return Stream.concat(
        line.proposedTo() == null || line.proposedId() == null
            ? Stream.empty()
            : Stream.of(new Target(line.proposedTo(), line.proposedId())),
        Stream.ofNullable(line.accountId()).map(id -> new Target(Resolution.ACCOUNT, id)));
  }

  private Stream<Target> accounts(Place place, @Nullable String q) {
    return places
        .search(place, q)
        .map(account -> new Target(Resolution.ACCOUNT, account.accountId()));
  }

  private Stream<Target> ofItsAmount(Place place, SuspenseQueries.SuspendedLine line) {
    CustodyBook book = custodians.book(place.theMarket().marketId());
    Money amount = line.amount();
    PaymentStatus next = amount.signum() > 0 ? PaymentStatus.RETURNED : PaymentStatus.PAID;
    return Stream.of(
            book.suspense()
                .filter(other -> other.amount().equals(amount.negated()))
                .map(other -> new Target(Resolution.LINE, other.lineId())),
            book.files()
                .filter(
                    file ->
                        file.total().equals(amount.negated())
                            && !book.withoutDebitIn(file.file()).isEmpty())
                .map(file -> new Target(Resolution.FILE, "" + file.file())),
            book.payments()
                .filter(
                    payment ->
                        payment.amount().equals(amount.abs()) && payment.status().canBecome(next))
                .sorted(comparing(Payment::changedAt).reversed())
                .map(payment -> new Target(Resolution.PAYMENT, payment.paymentId())))
        .flatMap(some -> some);
  }

  private Stream<Target> toFund(Place place, SuspenseQueries.SuspendedLine line) {
    String marketId = place.theMarket().marketId();
    CustodyBook book = custodians.book(marketId);
    return line.amount().signum() < 0
        ? Stream.empty()
        : Stream.concat(
            book.dividends()
                .filter(
                    dividend ->
                        dividends.funding(marketId, dividend.number()).stillToFund().signum() > 0)
                .map(dividend -> new Target(Resolution.DIVIDEND, "" + dividend.number())),
            book.offerings()
                .filter(
                    offering -> offering.stillToFund().plus(offering.owedByIssuer()).signum() > 0)
                .map(offering -> new Target(Resolution.OFFERING, "" + offering.number())));
  }
}
