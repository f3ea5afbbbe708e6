package dev.uncross.query.venue.todo;

import dev.uncross.query.custody.deposit.DepositQueries;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.market.MarketState;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.stereotype.Component;

/** Lines that wait, deposits that the bank has not shown, and debts. */
@Component
class BankToDo implements ToDoSource {
  @Override
  public void addTo(ToDo.Builder list, MarketState market, CustodyBook book, Holds holds) {
    List<BankLine> suspense = book.suspense().toList();
    list.each(ToDoKind.SUSPENSE, suspense.stream().map(BankLine::lineId));
    list.each(
        ToDoKind.DEBIT_IN_SUSPENSE,
        suspense.stream().filter(line -> !line.isCredit()),
        BankLine::lineId,
        line -> line.amount().negated());
    list.each(
        ToDoKind.DEPOSIT_OVERDUE,
        DepositQueries.overdue(market, book),
        BookedCash::depositId,
        BookedCash::amount);
    list.each(
        ToDoKind.DEBT,
        new TreeMap<>(holds.accounts())
            .entrySet().stream().filter(account -> account.getValue().balance().signum() < 0),
        Map.Entry::getKey,
        account -> account.getValue().balance().negated());
  }
}
