package dev.uncross.command.custody.suspense;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.Suspension;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.money.Money;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Splits a waiting line into lines of their own. */
@Component
class Parts {
  private final Custody custody;

  Parts(Custody custody) {
    this.custody = custody;
  }

  /** The parts wait for the same reason as the whole. */
  List<BankLine> split(
      Transaction transaction, BankLine line, List<Money> amounts, @Nullable String reasonRef) {
    LineMoves.resolve(transaction, line, Resolution.SPLIT, null, reasonRef);
    LineDetails details = custody.detailsOf(line);
    return amounts.stream()
        .map(
            amount ->
                part(transaction, line, amount, line.reason(), line.booked().likely(), details))
        .toList();
  }

  /**
   * Returns the part of this amount. The rest of the line waits as the bank's charges, which an
   * account that is credited with the part may turn out to bear.
   */
  BankLine withoutCharges(
      Transaction transaction,
      BankLine line,
      Money amount,
      @Nullable String creditedTo,
      @Nullable String reasonRef) {
    if (amount.equals(line.amount())) {
      return line;
    }
    LineMoves.resolve(transaction, line, Resolution.SPLIT, null, reasonRef);
    LineDetails details = custody.detailsOf(line);
    part(
        transaction,
        line,
        line.amount().minus(amount),
        SuspenseReason.CHARGES,
        creditedTo == null ? null : LikelyMatch.of(Resolution.ACCOUNT, creditedTo),
        details);
    return part(transaction, line, amount, line.reason(), line.booked().likely(), details);
  }

  private BankLine part(
      Transaction transaction,
      BankLine whole,
      Money amount,
      SuspenseReason reason,
      @Nullable LikelyMatch likely,
      LineDetails details) {
    LineBooked booked = whole.booked();
    String lineId = Ids.compact();
    String detailsRef =
        Vault.of(transaction)
            .keep(BankLine.ownerOf(whole.marketId(), lineId), Vault.Kind.NOTE, details.toJson());
    transaction.record(
        new LineBooked(
            whole.marketId(),
            lineId,
            booked.statement(),
            booked.bookedOn(),
            amount,
            booked.balanceBefore(),
            null,
            Disposition.SUSPENDED,
            likely != null && likely.to() == Resolution.ACCOUNT ? likely.id() : null,
            List.of(),
            new Suspension(reason, null, null, null),
            detailsRef,
            likely,
            whole.lineId(),
            null,
            transaction.now()));
    return custody.in(transaction, whole.marketId()).line(lineId);
  }
}
