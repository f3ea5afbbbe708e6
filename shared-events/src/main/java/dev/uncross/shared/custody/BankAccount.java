package dev.uncross.shared.custody;

import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.StatementChain;
import dev.uncross.shared.money.Money;
import java.util.List;

/**
 * An account that a market has, or had, with its custodian.
 *
 * @param claimedAt the position of its first statement
 * @param lastStatement the number of the one that was imported last
 * @param booked the sum of its lines
 */
public record BankAccount(
    String ibanRef,
    Statements imported,
    long claimedAt,
    int lastStatement,
    Money booked,
    boolean openingBooked) {

  static BankAccount unused(String ibanRef) {
    return new BankAccount(ibanRef, Statements.NONE, Long.MAX_VALUE, 0, Money.ZERO, false);
  }

  /** With the days that they are taken to be of. */
  public List<StatementChain.Span> statements() {
    return imported.spans();
  }

  public StatementChain chain() {
    return new StatementChain(statements(), booked, openingBooked);
  }

  /** The bank's balance less the books. */
  public Money difference() {
    return chain().balance().minus(booked);
  }

  /** As it would be with so much more on its books. */
  public BankAccount plus(Money amount) {
    return new BankAccount(
        ibanRef, imported, claimedAt, lastStatement, booked.plus(amount), openingBooked);
  }

  BankAccount with(StatementImported statement, long position) {
    return new BankAccount(
        ibanRef,
        imported.with(Statements.Received.of(statement)),
        Math.min(claimedAt, position),
        statement.statement(),
        booked,
        openingBooked);
  }

  BankAccount withOpening() {
    return new BankAccount(ibanRef, imported, claimedAt, lastStatement, booked, true);
  }
}
