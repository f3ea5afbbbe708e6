package dev.uncross.command.custody.bank;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.Suspension;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Puts lines on a market's books, and takes them off. */
final class LineBooking {
  private final Transaction transaction;
  private final String marketId;
  private final Custody custody;

  LineBooking(Transaction transaction, String marketId, Custody custody) {
    this.transaction = transaction;
    this.marketId = marketId;
    this.custody = custody;
  }

  /** A line that belongs to an account keeps its details there, to be erased with the holder's. */
  void book(String lineId, LocalDate day, Money before, Match match, LineDetails details) {
    String accountId =
        match.payments().size() == 1 ? match.payments().get(0).accountId() : match.accountId();
    String owner =
        match.reason() == null && accountId != null
            ? Streams.account(marketId, accountId)
            : BankLine.ownerOf(marketId, lineId);
    record(
        lineId,
        day,
        before,
        match,
        Vault.of(transaction).keep(owner, Vault.Kind.NOTE, details.toJson()),
        null);
  }

  /** A line for what no statement shows, whose text is the operator's reason. Returns its id. */
  String standIn(Money amount, LocalDate day, SuspenseReason reason, @Nullable String text) {
    String lineId = Ids.compact();
    book(
        lineId,
        day,
        Money.ZERO,
        Match.suspended(amount, reason, null),
        LineDetails.of(null, null, text));
    return lineId;
  }

  /** One that waits just goes. One that something rests on gets its opposite, for the operator. */
  void withdraw(BankLine line) {
    if (line.waits()) {
      LineMoves.resolve(transaction, line, Resolution.DUPLICATE, null, null);
      return;
    }
    LikelyMatch likely =
        line.resolution() == Resolution.ACCOUNT
            ? LikelyMatch.of(Resolution.ACCOUNT, line.targets().get(0))
            : LikelyMatch.of(Resolution.LINE, line.lineId());
    LineBooked booked = line.booked();
    record(
        Ids.compact(),
        booked.bookedOn(),
        booked.balanceBefore().plus(line.amount()),
        Match.suspended(line.amount().negated(), SuspenseReason.NOT_AT_BANK, likely),
        null,
        line.lineId());
  }

  private void record(
      String lineId,
      LocalDate day,
      Money before,
      Match match,
      @Nullable String detailsRef,
      @Nullable String undoes) {
    SuspenseReason reason = match.reason();
    transaction.recordFirst(
        new LineBooked(
            marketId,
            lineId,
            custody.in(transaction, marketId).bankAccount().lastStatement(),
            day,
            match.amount(),
            before,
            null,
            match.disposition(),
            match.accountId(),
            match.payments().stream().map(Payment::paymentId).toList(),
            reason == null ? null : new Suspension(reason, null, null, null),
            detailsRef,
            match.likely(),
            null,
            undoes,
            transaction.now()));
  }
}
