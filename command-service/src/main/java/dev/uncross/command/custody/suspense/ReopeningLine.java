package dev.uncross.command.custody.suspense;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.custody.deposit.Deposits;
import dev.uncross.command.custody.offering.IssuerMoney;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankAccount;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import java.util.List;
import org.springframework.stereotype.Component;

/** Puts a line back in suspense, and undoes what the operator or an import did with it. */
@Component
public class ReopeningLine
    implements UseCase.Approved<ReopeningLine.Request, ReopeningLine.ReopenedLine> {

  private final Markets markets;
  private final Custody custody;
  private final Deposits deposits;
  private final Payments payments;
  private final IssuerMoney issuerMoney;

  ReopeningLine(
      Markets markets,
      Custody custody,
      Deposits deposits,
      Payments payments,
      IssuerMoney issuerMoney) {
    this.issuerMoney = issuerMoney;
    this.markets = markets;
    this.custody = custody;
    this.deposits = deposits;
    this.payments = payments;
  }

  public record Request(String marketId, String lineId, String reason) implements Personal {}

  /** {@code from} is where it had gone. */
  public record ReopenedLine(String lineId, Money amount, Resolution from) {}

  @Override
  public ReopenedLine decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    CustodyBook book = custody.in(transaction, request.marketId());
    BankLine line = custody.line(transaction, request.marketId(), request.lineId());
    Resolution from = line.resolution();
    if (from == null) {
      throw new Refusal(
          Code.WRONG_PHASE, "Line " + line.lineId() + " is in the suspense list already.");
    }
    String reasonRef = Vault.of(transaction).keep(line.owner(), Vault.Kind.NOTE, request.reason());
    switch (from) {
      case ACCOUNT -> fromAccount(transaction, book, line, reasonRef);
      case DIVIDEND ->
          Funding.add(
              transaction,
              book.dividend(Integer.parseInt(line.targets().get(0))),
              line.amount().negated());
      case PAYMENT, FILE -> fromPayments(transaction, book, line, reasonRef);
      case LINE -> LineMoves.reopen(transaction, book.line(line.targets().get(0)), null, reasonRef);
      case RETURNED -> cancelReturn(transaction, book.payment(line.targets().get(0)), reasonRef);
      case SPLIT -> rejoin(transaction, book, line, reasonRef);
      case DUPLICATE -> requireLacking(book, line);
      case VENUE, TAX, OFFERING -> {}
    }
    // Reversing a deposit and cancelling a return have reopened it on their way.
    if (!custody.in(transaction, line.marketId()).line(line.lineId()).waits()) {
      LineMoves.reopen(transaction, line, null, reasonRef);
    }
    if (from == Resolution.OFFERING) {
      issuerMoney.fundingChanged(
          transaction, line.marketId(), Integer.parseInt(line.targets().get(0)), reasonRef);
    }
    return new ReopenedLine(line.lineId(), line.amount(), from);
  }

  /** A deposit that was booked by hand stays, and awaits a line again. */
  private void fromAccount(
      Transaction transaction, CustodyBook book, BankLine line, String reasonRef) {
    if (!line.isCredit()) {
      payments.correct(
          transaction,
          new CashCorrected(
              line.marketId(),
              line.targets().get(0),
              CorrectionCause.BANK_DEBIT_UNDONE,
              line.lineId(),
              line.amount().negated(),
              null,
              reasonRef,
              transaction.now()));
      return;
    }
    BookedCash deposit = book.depositOf(line.lineId()).orElseThrow();
    if (deposit.byHand()) {
      deposits.reopenLine(transaction, deposit, reasonRef);
    } else {
      deposits.reverse(transaction, deposit, reasonRef);
    }
  }

  private void fromPayments(
      Transaction transaction, CustodyBook book, BankLine line, String reasonRef) {
    List<Payment> all =
        line.resolution() == Resolution.FILE
            ? book.payments().filter(payment -> line.lineId().equals(payment.paidBy())).toList()
            : line.targets().stream().map(book::payment).toList();
    for (Payment payment : all) {
      if (!line.isCredit()) {
        payments.markUnpaid(transaction, payment, reasonRef);
      } else {
        payments.markPaid(transaction, payment, requireNonNull(payment.paidBy()), reasonRef);
      }
    }
  }

  private void cancelReturn(Transaction transaction, Payment payment, String reasonRef) {
    if (!payment.is(PaymentStatus.WAITING)) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "Payment %s, which returns this line, is %s. If the bank did not make it, cancel it."
              .formatted(payment.paymentId(), payment.status()));
    }
    payments.undo(transaction, payment, Payments.Undoing.cancellation(reasonRef));
  }

  private static void rejoin(
      Transaction transaction, CustodyBook book, BankLine line, String reasonRef) {
    if (!line.targets().isEmpty()) {
      throw new Refusal(
          Code.WRONG_PHASE, "This part has rejoined line " + line.targets().get(0) + ".");
    }
    for (BankLine part :
        book.lines().filter(other -> line.lineId().equals(other.booked().partOf())).toList()) {
      if (part.waits()) {
        LineMoves.resolve(transaction, part, Resolution.SPLIT, line.lineId(), reasonRef);
      } else if (part.resolution() != Resolution.SPLIT || part.targets().isEmpty()) {
        throw new Refusal(Code.WRONG_PHASE, "Reopen its part " + part.lineId() + " first.");
      }
    }
  }

  private static void requireLacking(CustodyBook book, BankLine line) {
    BankAccount account = book.bankAccount(line.bankAccount());
    Money with = account.plus(line.amount()).difference();
    if (account.difference().abs().isLessThan(with.abs())) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "The bank's balance has no room for this line: with it the books would differ by "
              + with
              + ".");
    }
  }
}
