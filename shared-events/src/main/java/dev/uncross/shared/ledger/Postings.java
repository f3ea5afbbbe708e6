package dev.uncross.shared.ledger;

import static dev.uncross.shared.ledger.LedgerAccount.BANK;
import static dev.uncross.shared.ledger.LedgerAccount.CLEARING;
import static dev.uncross.shared.ledger.LedgerAccount.CORRECTIONS;
import static dev.uncross.shared.ledger.LedgerAccount.DEPOSITS_AWAITED;
import static dev.uncross.shared.ledger.LedgerAccount.FEES;
import static dev.uncross.shared.ledger.LedgerAccount.ISSUER;
import static dev.uncross.shared.ledger.LedgerAccount.PARTICIPANTS;
import static dev.uncross.shared.ledger.LedgerAccount.PAYMENTS_UNDER_WAY;
import static dev.uncross.shared.ledger.LedgerAccount.SUSPENSE;
import static dev.uncross.shared.ledger.LedgerAccount.TAX;
import static dev.uncross.shared.ledger.LedgerAccount.VENUE;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.DepositReversed;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.account.AccountEvent.DividendTakenBack;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.LineReopened;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.money.Money;
import java.util.ArrayList;
import java.util.List;

/**
 * What an event does to the ledger. It takes nothing but the event, so an account and the bank meet
 * in a third account: every deposit passes through {@code DEPOSITS_AWAITED}, whether its line comes
 * in the same append or days later, and every payment through {@code PAYMENTS_UNDER_WAY}.
 */
public final class Postings {
  private Postings() {}

  /** They add up to zero, and there are none for an event that moves no money. */
  public static List<Posting> of(Event event) {
    if (event instanceof AccountEvent change) {
      return ofAccount(change);
    } else if (event instanceof LineBooked line) {
      return line.partOf() != null ? List.of() : move(line.amount(), BANK, otherSideOf(line));
    } else if (event instanceof SuspenseResolved resolved) {
      return move(resolved.amount(), SUSPENSE, accountOf(resolved.resolution()));
    } else if (event instanceof LineReopened reopened) {
      return move(reopened.amount(), accountOf(reopened.resolution()), SUSPENSE);
    }
    return List.of();
  }

  private static List<Posting> ofAccount(AccountEvent event) {
    Money cash = event.cashChange();
    Money rest = cash.plus(event.fees()).plus(event.tax());
    List<Posting> postings = new ArrayList<>(4);
    if (rest.signum() != 0) {
      postings.add(new Posting(otherSideOf(event), rest));
    }
    postings.add(new Posting(PARTICIPANTS, cash.negated()));
    postings.add(new Posting(FEES, event.fees().negated()));
    postings.add(new Posting(TAX, event.tax().negated()));
    postings.removeIf(posting -> posting.amount().signum() == 0);
    return postings;
  }

  private static LedgerAccount otherSideOf(AccountEvent event) {
    if (event instanceof OrderExecuted) {
      return CLEARING;
    } else if (event instanceof CashDeposited || event instanceof DepositReversed) {
      return DEPOSITS_AWAITED;
    } else if (event instanceof CashWithdrawn) {
      return PAYMENTS_UNDER_WAY;
    } else if (event instanceof DividendPaid || event instanceof DividendTakenBack) {
      return ISSUER;
    }
    return switch (((CashCorrected) event).cause()) {
      case DEPOSIT_REVERSED, BANK_DEBIT, BANK_DEBIT_UNDONE -> DEPOSITS_AWAITED;
      case PAYMENT_CANCELLED, PAYMENT_REJECTED, PAYMENT_RETURNED, PAYMENT_MADE ->
          PAYMENTS_UNDER_WAY;
      case CASH_CORRECTION -> CORRECTIONS;
    };
  }

  private static LedgerAccount otherSideOf(LineBooked line) {
    Resolution resolution = line.disposition().resolution();
    return resolution == null ? SUSPENSE : accountOf(resolution);
  }

  private static LedgerAccount accountOf(Resolution resolution) {
    return switch (resolution) {
      case ACCOUNT -> DEPOSITS_AWAITED;
      case DIVIDEND -> ISSUER;
      case PAYMENT, FILE, RETURNED -> PAYMENTS_UNDER_WAY;
      case LINE, SPLIT -> SUSPENSE;
      case VENUE -> VENUE;
      case TAX -> TAX;
      case DUPLICATE -> BANK;
    };
  }

  private static List<Posting> move(Money amount, LedgerAccount debit, LedgerAccount credit) {
    return debit == credit
        ? List.of()
        : List.of(new Posting(debit, amount), new Posting(credit, amount.negated()));
  }
}
