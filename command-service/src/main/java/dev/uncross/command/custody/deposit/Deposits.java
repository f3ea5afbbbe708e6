package dev.uncross.command.custody.deposit;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.ReleaseContraIban;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Credits, confirms and reverses deposits. */
@Component
public class Deposits {
  private final Custody custody;
  private final Payments payments;
  private final AccountCache accounts;
  private final PersonalData personalData;

  Deposits(Custody custody, Payments payments, AccountCache accounts, PersonalData personalData) {
    this.custody = custody;
    this.payments = payments;
    this.accounts = accounts;
    this.personalData = personalData;
  }

  /** The accounts behind some payers' IBANs. */
  public Payers payers(Transaction transaction, String marketId, Set<String> ibans) {
    return new Payers(transaction, marketId, accounts, personalData.keptIbans(ibans), custody);
  }

  /** Takes the money back from the account, and puts the line that showed it in suspense. */
  public AccountState reverse(Transaction transaction, BookedCash deposit, String reasonRef) {
    CashDeposited deposited = deposit.deposited();
    String marketId = deposited.marketId();
    if (deposit.reversed()) {
      throw new Refusal(
          Code.WRONG_PHASE, "Deposit " + deposit.depositId() + " has been reversed already.");
    }
    payments.correct(
        transaction,
        new CashCorrected(
            marketId,
            deposit.accountId(),
            CorrectionCause.DEPOSIT_REVERSED,
            deposit.depositId(),
            deposit.amount().negated(),
            null,
            reasonRef,
            transaction.now()));
    if (deposit.lineId() != null) {
      reopenLine(transaction, deposit, reasonRef);
    }
    String ibanRef = deposited.ibanRef();
    if (ibanRef != null
        && custody
            .in(transaction, marketId)
            .deposits()
            .noneMatch(other -> !other.reversed() && ibanRef.equals(other.deposited().ibanRef()))) {
      transaction.send(
          new ReleaseContraIban(marketId, deposit.accountId(), ibanRef, transaction.now()));
    }
    return accounts.in(transaction, marketId, deposit.accountId());
  }

  /**
   * Nothing was kept of a line that an earlier version credited, but its deposit knows the payer.
   */
  public void reopenLine(Transaction transaction, BookedCash deposit, String reasonRef) {
    BankLine line =
        custody
            .in(transaction, deposit.deposited().marketId())
            .line(requireNonNull(deposit.lineId()));
    String detailsRef =
        line.refs().isEmpty()
            ? Vault.of(transaction)
                .keep(
                    line.owner(),
                    Vault.Kind.NOTE,
                    LineDetails.of(
                            null,
                            personalData.find(deposit.deposited().ibanRef()).orElse(null),
                            null)
                        .toJson())
            : null;
    LineMoves.reopen(transaction, line, detailsRef, reasonRef);
  }
}
