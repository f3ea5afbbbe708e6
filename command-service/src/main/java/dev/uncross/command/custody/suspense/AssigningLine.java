package dev.uncross.command.custody.suspense;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.offering.IssuerMoney;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Charges;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankAccount;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Says where a suspended line belongs. */
@Component
public class AssigningLine implements UseCase.Approved<AssigningLine.Request, ResolvedLine> {

  private final Markets markets;
  private final Custody custody;
  private final AccountCache accounts;
  private final Crediting crediting;
  private final Payments payments;
  private final Parts parts;
  private final IssuerMoney issuerMoney;
  private final DueWork dueWork;
  private final AssignmentSlips slips;

  AssigningLine(
      Markets markets,
      Custody custody,
      AccountCache accounts,
      Crediting crediting,
      Payments payments,
      Parts parts,
      DueWork dueWork,
      AssignmentSlips slips,
      IssuerMoney issuerMoney) {
    this.issuerMoney = issuerMoney;
    this.slips = slips;
    this.markets = markets;
    this.custody = custody;
    this.accounts = accounts;
    this.crediting = crediting;
    this.payments = payments;
    this.parts = parts;
    this.dueWork = dueWork;
  }

  public record Request(String marketId, String lineId, Assignment assignment)
      implements Personal {}

  /**
   * Where a line belongs.
   *
   * @param id that of the account, dividend, offering, payment, file or other line
   * @param setsIban makes the payer's IBAN that of an account which has none
   * @param confirms the deposit booked by hand that this credit is, though it came from another
   *     IBAN
   */
  public record Assignment(
      Resolution to,
      @Nullable String id,
      @Nullable String reason,
      @Nullable Boolean setsIban,
      @Nullable String confirms) {
    public Assignment {
      boolean needsId =
          Set.of(
                  Resolution.ACCOUNT,
                  Resolution.DIVIDEND,
                  Resolution.OFFERING,
                  Resolution.PAYMENT,
                  Resolution.FILE,
                  Resolution.LINE)
              .contains(to);
      Check.that(needsId == (id != null), to + (needsId ? " needs an id." : " takes no id."));
      if (id != null) {
        Ids.check("id", id);
      }
      Check.optionalText("reason", reason);
      Check.that(to != Resolution.DUPLICATE || reason != null, "DUPLICATE needs a reason.");
      if (confirms != null) {
        Ids.check("confirms", confirms);
        Check.that(
            !Boolean.TRUE.equals(setsIban),
            "A deposit has set the account's IBAN already, so give either confirms or setsIban.");
      }
    }

    boolean givesIban() {
      return Boolean.TRUE.equals(setsIban);
    }
  }

  @Override
  public ResolvedLine decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    BankLine line =
        LineMoves.requireWaiting(custody.line(transaction, request.marketId(), request.lineId()));
    Assignment wanted = request.assignment();
    Check.that(
        (wanted.to() == Resolution.ACCOUNT && line.isCredit())
            || !(wanted.givesIban() || wanted.confirms() != null),
        "setsIban and confirms are only for a credit that goes to an account.");
    String id = requireNonNullElse(wanted.id(), "");
    String reasonRef =
        Vault.of(transaction)
            .note(
                wanted.to() == Resolution.ACCOUNT
                    ? Streams.account(line.marketId(), id)
                    : line.owner(),
                wanted.reason());
    boolean setsIban =
        wanted.givesIban() && accounts.in(transaction, line.marketId(), id).ibanRef() == null;
    BankLine placed =
        switch (wanted.to()) {
          case ACCOUNT -> toAccount(transaction, line, wanted, reasonRef);
          case DIVIDEND -> toDividend(transaction, line, number("Dividend", id));
          case PAYMENT ->
              toPayment(
                  transaction, line, custody.payment(transaction, line.marketId(), id), reasonRef);
          case FILE -> toFile(transaction, line, number("Payout file", id), reasonRef);
          case LINE ->
              offset(transaction, line, custody.line(transaction, line.marketId(), id), reasonRef);
          case DUPLICATE -> requireTooMany(transaction, line);
          case OFFERING -> issuerMoney.requireFor(transaction, line, number("Offering", id));
          case VENUE, TAX -> line;
          case RETURNED -> throw Refusal.invalid("To send a credit back, use the line's /return.");
          case SPLIT -> throw Refusal.invalid("To split a line, use its /split.");
        };
    SuspenseResolved resolved =
        LineMoves.resolve(transaction, placed, wanted.to(), wanted.id(), reasonRef, setsIban);
    if (wanted.to() == Resolution.OFFERING) {
      issuerMoney.fundingChanged(transaction, line.marketId(), Integer.parseInt(id), reasonRef);
    }
    slips.warnOf(transaction, line, wanted);
    return ResolvedLine.of(resolved);
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Set.of(Resolution.DIVIDEND, Resolution.OFFERING).contains(request.assignment().to())
        ? Optional.of(() -> dueWork.catchUp(request.marketId()))
        : Optional.empty();
  }

  /**
   * Like its fellows it returns what is to be placed: the line, or its part without the charges.
   */
  private BankLine toAccount(
      Transaction transaction, BankLine line, Assignment wanted, @Nullable String reasonRef) {
    String accountId = requireNonNull(wanted.id());
    BankLine placed = line;
    if (line.isCredit()) {
      placed = crediting.credit(transaction, line, wanted, reasonRef);
    } else {
      payments.correct(
          transaction,
          new CashCorrected(
              line.marketId(),
              accountId,
              CorrectionCause.BANK_DEBIT,
              line.lineId(),
              line.amount(),
              null,
              reasonRef,
              transaction.now()));
    }
    Vault.of(transaction)
        .handOver(
            Stream.concat(line.refs().stream(), placed.refs().stream()).toList(),
            Streams.account(line.marketId(), accountId));
    return placed;
  }

  private BankLine toDividend(Transaction transaction, BankLine line, int number) {
    DividendFunds dividend = custody.dividend(transaction, line.marketId(), number);
    if (dividend.cancelled() && line.isCredit()) {
      throw new Refusal(Code.WRONG_PHASE, "Dividend " + number + " has been cancelled.");
    }
    Funding.add(transaction, dividend, line.amount());
    return line;
  }

  /** A debit makes the payment, at whatever stage it is. A credit returns it. */
  private BankLine toPayment(
      Transaction transaction, BankLine line, Payment payment, @Nullable String reasonRef) {
    Money amount = line.isCredit() ? payment.amount() : payment.amount().negated();
    Money charges = amount.minus(line.amount());
    Check.that(
        charges.signum() == 0 || Charges.couldBe(charges, payment.amount()),
        "The payment is for %s, but the line is %s. Split the line first."
            .formatted(payment.amount(), line.amount()));
    BankLine placed =
        parts.withoutCharges(
            transaction, line, amount, line.isCredit() ? payment.accountId() : null, reasonRef);
    if (line.isCredit()) {
      String code = custody.detailsOf(line).bankCode();
      payments.undo(
          transaction, payment, Payments.Undoing.returnBy(placed.lineId(), code, reasonRef));
      payments.blockIfPayees(transaction, payment, code);
    } else if (payment.is(PaymentStatus.RETURNED)) {
      // It has had its debit and its return, so this is another payment to the same payee.
      throw new Refusal(
          Code.WRONG_PHASE,
          "Payment "
              + payment.paymentId()
              + " was made, and came back. Assign this debit to where its money is now.");
    } else {
      payments.markPaid(transaction, payment, placed.lineId(), reasonRef);
    }
    return placed;
  }

  private BankLine toFile(
      Transaction transaction, BankLine line, int number, @Nullable String reasonRef) {
    List<Payment> all = book(transaction, line).paymentsIn(number);
    if (all.isEmpty()) {
      throw Refusal.notFound("Payout file " + number);
    }
    // The bank may have made the payments that were cancelled or reported as rejected, too.
    List<Payment> undoneToo = book(transaction, line).withoutDebitIn(number);
    List<Payment> unpaid =
        line.amount().negated().isLessThan(totalOf(undoneToo))
            ? all.stream().filter(payment -> payment.is(PaymentStatus.FILED)).toList()
            : undoneToo;
    Money total = totalOf(unpaid);
    Money charges = line.amount().negated().minus(total);
    Check.that(
        charges.signum() == 0 || Charges.couldBe(charges, total),
        "The file has %s left to pay, but the line is %s. Cancel the payments that the bank did not make, or split the line."
            .formatted(total, line.amount()));
    BankLine placed = parts.withoutCharges(transaction, line, total.negated(), null, reasonRef);
    unpaid.forEach(payment -> payments.markPaid(transaction, payment, placed.lineId(), reasonRef));
    return placed;
  }

  private static Money totalOf(List<Payment> payments) {
    return Money.sum(payments.stream().map(Payment::amount));
  }

  private static BankLine offset(
      Transaction transaction, BankLine line, BankLine other, @Nullable String reasonRef) {
    Check.that(
        line.amount().equals(other.amount().negated()),
        "The lines must cancel out, but they are %s and %s."
            .formatted(line.amount(), other.amount()));
    LineMoves.resolve(transaction, other, Resolution.LINE, line.lineId(), reasonRef);
    return line;
  }

  /** Only a line that takes the books away from the bank's balance can be one too many. */
  private BankLine requireTooMany(Transaction transaction, BankLine line) {
    CustodyBook book = book(transaction, line);
    BankAccount account = book.bankAccount(line.bankAccount());
    Money without = account.plus(line.amount().negated()).difference();
    if (account.equals(book.bankAccount())
        && account.difference().abs().isLessThan(without.abs())) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "The bank's balance has this line: without it the books would differ by "
              + without
              + ".");
    }
    return line;
  }

  private CustodyBook book(Transaction transaction, BankLine line) {
    return custody.in(transaction, line.marketId());
  }

  private static int number(String what, String id) {
    if (!id.matches("[1-9][0-9]{0,8}")) {
      throw Refusal.notFound(what + " " + id);
    }
    return Integer.parseInt(id);
  }
}
