package dev.uncross.query.custody.ledger;

import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.StatementChain;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.Statements;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.ledger.Posting;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.money.Money;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes postings as an hledger journal. Each statement gets an assertion of the bank's balance,
 * after its lines and the corrections that came before the next. Where the books differed from the
 * bank then, the assertion is of the bank's figure less that difference, and says so.
 */
final class Hledger {
  private final PrintWriter out;
  private final Map<String, Statements> statementsByAccount = new HashMap<>();
  private String bankAccount = "";
  private Money booked = Money.ZERO;
  private LocalDate day = LocalDate.MIN;
  private @Nullable StatementImported unasserted;

  private final long after;

  /** What was posted before the journal begins, until that has been written as one entry. */
  private Ledger opening = Ledger.EMPTY;

  /** It takes a market's entries from the first, and writes those after a position. */
  Hledger(Writer writer, long after) {
    this.after = after;
    out = new PrintWriter(writer);
    out.print("commodity 1000.00 EUR\n");
    Stream.of(LedgerAccount.values())
        .forEach(account -> out.print("account " + account.title() + "\n"));
  }

  void add(PostingQueries.Entry entry) {
    Event event = entry.event();
    if (entry.position() > after) {
      writeOpening();
    }
    if (event instanceof StatementImported || event instanceof CustodianIbanChanged) {
      assertBalance();
    }
    // hledger goes by date, and the clocks of two nodes may differ around midnight.
    day = Collections.max(List.of(day, Amsterdam.dateOf(event.at())));
    if (event instanceof MarketCreated created) {
      bankAccount = created.custodianIbanRef();
    } else if (event instanceof CustodianIbanChanged changed) {
      bankAccount = changed.ibanRef();
    } else if (event instanceof StatementImported statement) {
      statementsByAccount.put(bankAccount, statements().with(Statements.Received.of(statement)));
      unasserted = entry.position() > after ? statement : null;
    } else if (entry.position() <= after) {
      opening = opening.after(event);
      booked = opening.debit(LedgerAccount.BANK);
    } else if (!entry.postings().isEmpty()) {
      post(entry);
    }
  }

  /** Not called after a failure, so that a download that broke off never looks complete. */
  void finish() {
    writeOpening();
    assertBalance();
    out.flush();
  }

  private void writeOpening() {
    if (!opening.balances().isEmpty()) {
      out.print("\n" + day + " Opening balances\n");
      opening
          .balances()
          .forEach(
              (account, balance) ->
                  out.print("    " + account.title() + "  " + balance + " EUR\n"));
      opening = Ledger.EMPTY;
    }
  }

  /** On one line, and without the signs that would make a tag or a date of it. */
  private void comment(String tag, String text) {
    if (!text.isEmpty()) {
      out.print("    ; " + tag + ": " + text.replaceAll("[\\p{Cc}\\v,:\\[\\]]+", " ") + "\n");
    }
  }

  private void post(PostingQueries.Entry entry) {
    out.print(
        "\n"
            + day
            + " ("
            + entry.position()
            + ") "
            + entry.type()
            + " "
            + entry.reference()
            + (entry.accountId().isEmpty() ? "" : "  ; participant:" + entry.accountId())
            + "\n");
    comment("booked", Objects.toString(entry.bookedOn(), ""));
    comment("text", entry.text());
    comment("reason", entry.reason());
    for (Posting posting : entry.postings()) {
      out.print("    " + posting.account().title() + "  " + posting.amount() + " EUR\n");
      booked = posting.account() == LedgerAccount.BANK ? booked.plus(posting.amount()) : booked;
    }
  }

  private void assertBalance() {
    if (unasserted != null) {
      Money balance =
          new StatementChain(statements().spans(), booked, /* openingBooked= */ true).balance();
      out.print(
          "\n"
              + day
              + " Statement "
              + unasserted.statement()
              + ", through "
              + unasserted.to()
              + "\n");
      if (!balance.equals(booked)) {
        out.print(
            "    ; DIFFERENCE: the bank had "
                + balance
                + ", which is "
                + balance.minus(booked)
                + " more than the books\n");
      }
      out.print("    " + LedgerAccount.BANK.title() + "  0.00 EUR = " + booked + " EUR\n");
      unasserted = null;
    }
  }

  private Statements statements() {
    return statementsByAccount.getOrDefault(bankAccount, Statements.NONE);
  }
}
