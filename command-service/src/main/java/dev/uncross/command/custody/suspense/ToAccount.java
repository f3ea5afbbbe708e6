package dev.uncross.command.custody.suspense;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.custody.deposit.Deposits;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** A credit is deposited, and a debit is taken from the account. */
@Component
record ToAccount(Custody custody, Crediting crediting, Deposits deposits, Payments payments)
    implements Destination {
  @Override
  public Set<Resolution> resolutions() {
    return Set.of(Resolution.ACCOUNT);
  }

  @Override
  public BankLine take(
      Transaction transaction, BankLine line, Assignment wanted, @Nullable String reasonRef) {
    String accountId = requireNonNull(wanted.id());
    BankLine placed = line;
    if (line.isCredit()) {
      placed = crediting.credit(transaction, line, wanted, reasonRef);
    } else {
      correct(transaction, line, accountId, CorrectionCause.BANK_DEBIT, line.amount(), reasonRef);
    }
    Vault.of(transaction)
        .handOver(
            Stream.concat(line.refs().stream(), placed.refs().stream()).toList(),
            Streams.account(line.marketId(), accountId));
    return placed;
  }

  /** A deposit that was booked by hand stays, and awaits a line again. */
  @Override
  public void release(Transaction transaction, BankLine line, String reasonRef) {
    if (!line.isCredit()) {
      correct(
          transaction,
          line,
          line.targets().get(0),
          CorrectionCause.BANK_DEBIT_UNDONE,
          line.amount().negated(),
          reasonRef);
      return;
    }
    BookedCash deposit =
        custody.in(transaction, line.marketId()).depositOf(line.lineId()).orElseThrow();
    if (deposit.byHand()) {
      deposits.reopenLine(transaction, deposit, reasonRef);
    } else {
      deposits.reverse(transaction, deposit, reasonRef);
    }
  }

  private void correct(
      Transaction transaction,
      BankLine line,
      String accountId,
      CorrectionCause cause,
      Money amount,
      @Nullable String reasonRef) {
    payments.correct(
        transaction,
        new CashCorrected(
            line.marketId(),
            accountId,
            cause,
            line.lineId(),
            amount,
            null,
            reasonRef,
            transaction.now()));
  }
}
