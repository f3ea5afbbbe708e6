package dev.uncross.command.custody.bank;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;

import dev.uncross.command.custody.bankfile.BankStatement;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.shared.bank.StatementChain;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.custody.BankAccount;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The lines that stand for movements which no statement has shown: the balance before the first
 * one, and a difference that the operator booked. They give way when the real lines turn up.
 */
final class Placeholders {
  private static final Set<SuspenseReason> REASONS =
      Set.of(SuspenseReason.OPENING_BALANCE, SuspenseReason.DIFFERENCE);

  private final Transaction transaction;
  private final String marketId;
  private final Custody custody;
  private final LineBooking booking;
  private final List<String> lineIds;

  Placeholders(Transaction transaction, String marketId, Custody custody) {
    this.transaction = transaction;
    this.marketId = marketId;
    this.custody = custody;
    this.booking = new LineBooking(transaction, marketId, custody);
    String account = book().bankAccount().ibanRef();
    this.lineIds =
        book()
            .lines()
            .filter(line -> isOne(line) && line.bankAccount().equals(account))
            .map(BankLine::lineId)
            .toList();
  }

  static boolean isOne(BankLine line) {
    return REASONS.contains(line.reason()) && line.isAtBank();
  }

  /**
   * The days on which a statement's new lines may be money that the operator has already given out.
   * One that carries on from the books, or from the opening balance, holds none.
   */
  Predicate<LocalDate> mayHoldLinesOf(BankStatement statement) {
    boolean carriesOn = statement.opening().equals(book().bankAccount().booked());
    List<LocalDate> through =
        lineIds.stream()
            .map(book()::line)
            .filter(line -> line.isAtBank() && !line.waits())
            .filter(
                line ->
                    line.reason() == SuspenseReason.DIFFERENCE
                        || !line.amount().equals(statement.opening()))
            .map(line -> line.booked().bookedOn())
            .toList();
    return day ->
        through.stream().anyMatch(last -> day.isBefore(last) || (day.equals(last) && !carriesOn));
  }

  /** After a file, whose earliest new line was of this day. */
  void adjust(Optional<LocalDate> earliestNew) {
    List<BankLine> differences = standing(SuspenseReason.DIFFERENCE).toList();
    if (differences.isEmpty() || standing(SuspenseReason.OPENING_BALANCE).findAny().isPresent()) {
      adjustOpening();
    }
    Money off = book().bankAccount().difference();
    if (off.signum() != 0
        && differences.stream()
            .anyMatch(
                line ->
                    earliestNew
                        .filter(day -> !day.isAfter(line.booked().bookedOn()))
                        .isPresent())) {
      replace(
          differences,
          sum(differences).plus(off),
          differences.get(differences.size() - 1).booked().bookedOn(),
          SuspenseReason.DIFFERENCE);
    }
  }

  private void adjustOpening() {
    BankAccount account = book().bankAccount();
    if (account.chain().closesAt(account.booked())) {
      // The books add up, whatever an early statement, which may be misdated, opens at.
      return;
    }
    List<BankLine> openings = standing(SuspenseReason.OPENING_BALANCE).toList();
    LocalDate first =
        account.statements().stream()
            .map(StatementChain.Span::from)
            .min(naturalOrder())
            .orElseThrow();
    List<Money> candidates =
        account.statements().stream()
            .filter(span -> span.from().equals(first))
            .map(StatementChain.Span::opening)
            .toList();
    // Of several on the first day, the earliest is the one from which the lines lead to the last
    // balance.
    Money lines = account.booked().minus(sum(openings));
    StatementChain chain = account.chain();
    Money opening =
        Stream.concat(Stream.of(sum(openings)).filter(candidates::contains), candidates.stream())
            .min(comparing(candidate -> !chain.closesAt(candidate.plus(lines))))
            .orElseThrow();
    if (!opening.equals(sum(openings))) {
      replace(openings, opening, first, SuspenseReason.OPENING_BALANCE);
    }
  }

  private void replace(List<BankLine> old, Money amount, LocalDate day, SuspenseReason reason) {
    old.forEach(booking::withdraw);
    if (amount.signum() != 0) {
      booking.standIn(amount, day, reason, null);
    }
  }

  private Stream<BankLine> standing(SuspenseReason reason) {
    return lineIds.stream()
        .map(book()::line)
        .filter(line -> line.reason() == reason && line.isAtBank());
  }

  private static Money sum(List<BankLine> lines) {
    return Money.sum(lines.stream().map(BankLine::amount));
  }

  private CustodyBook book() {
    return custody.in(transaction, marketId);
  }
}
