package dev.uncross.command.custody.suspense;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.PayerName;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.money.Money;
import java.util.Locale;
import java.util.Objects;
import org.springframework.stereotype.Component;

/** Warns of an assignment that goes against what the venue knows of its line. */
@Component
record AssignmentSlips(Custody custody, AccountCache accounts, PersonalData personalData) {

  /** After the line has been placed. */
  void warnOf(Transaction transaction, BankLine line, Assignment made) {
    CustodyBook book = custody.in(transaction, line.marketId());
    Resolution to = made.to();
    Money overpaid = book.ledger().debit(LedgerAccount.TAX);
    if (to == Resolution.TAX && !line.isCredit() && overpaid.signum() > 0) {
      Warnings.add(
          transaction,
          "This passes on "
              + overpaid
              + " more tax than was withheld. The rest comes out of the venue's own money.");
    } else if (to == Resolution.ACCOUNT && line.isCredit() && book.mayBeDuplicate(line)) {
      Warnings.add(
          transaction,
          "This line may have been booked before. Credit it only if the bank has confirmed that it is new.");
    }
    warnIfOpeningCash(transaction, book, line);
    LikelyMatch likely = line.booked().likely();
    if (likely != null && departsFrom(likely, line, made, book)) {
      Warnings.add(
          transaction,
          "This line seems to belong to %s %s, and you place it elsewhere. If it does belong there, somebody is paid twice or with another's money."
              .formatted(likely.to().name().toLowerCase(Locale.ROOT), likely.id()));
    }
    if (to == Resolution.PAYMENT && !isOfPayee(line, book.payment(requireNonNull(made.id())))) {
      Warnings.add(
          transaction,
          "The IBAN on this line is not the one that payment " + made.id() + " goes to.");
    } else if (made.givesIban()
        && !isOfHolder(
            line, accounts.in(transaction, line.marketId(), requireNonNull(made.id())))) {
      Warnings.add(
          transaction,
          "The payer has another name than the holder of account "
              + made.id()
              + ", and all of that account's money can now be paid to the payer.");
    }
  }

  /** Nothing on such a line says whose it is, but its amount does. */
  static void warnIfOpeningCash(Transaction transaction, CustodyBook book, BankLine line) {
    if (line.amount().equals(Money.sum(book.awaitedOpeningCash().map(BookedCash::amount)))) {
      Warnings.add(
          transaction,
          "This line is exactly the opening cash that still awaits the bank. If it is that money, take it as the opening cash instead: the holders have it in their accounts already.");
    }
  }

  /** The venue may bear charges that an account could, and a payment's debit may be its file's. */
  private static boolean departsFrom(
      LikelyMatch likely, BankLine line, Assignment made, CustodyBook book) {
    return !(likely.to() == made.to() && likely.id().equals(made.id()))
        && made.to() != Resolution.DUPLICATE
        && !(made.to() == Resolution.VENUE && line.reason() == SuspenseReason.CHARGES)
        && !(made.to() == Resolution.FILE
            && likely.to() == Resolution.PAYMENT
            && Objects.equals(made.id(), String.valueOf(book.payment(likely.id()).file())));
  }

  /** A line that names no IBAN contradicts nothing. */
  private boolean isOfPayee(BankLine line, Payment payment) {
    String iban = custody.detailsOf(line).iban();
    return iban.isEmpty()
        || personalData.find(payment.payout().ibanRef()).map(iban::equals).orElse(true);
  }

  private boolean isOfHolder(BankLine line, AccountState account) {
    return personalData
        .holder(account.holderRef())
        .map(holder -> PayerName.couldBe(custody.detailsOf(line).name(), holder.name()))
        .orElse(true);
  }
}
