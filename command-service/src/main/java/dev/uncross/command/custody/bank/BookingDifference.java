package dev.uncross.command.custody.bank;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.custody.BankAccount;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import org.springframework.stereotype.Component;

/**
 * Puts the difference between the bank's balance and the books in suspense, for when the statement
 * that explains it cannot be had.
 */
@Component
public class BookingDifference
    implements UseCase.Approved<BookingDifference.Request, BookingDifference.BookedDifference> {

  private final Markets markets;
  private final Custody custody;

  BookingDifference(Markets markets, Custody custody) {
    this.markets = markets;
    this.custody = custody;
  }

  public record Request(String marketId, String reason) implements Personal {}

  public record BookedDifference(String lineId, Money amount) {}

  @Override
  public BookedDifference decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    custody.requireOwn(
        transaction, marketId, custody.ibanOf(markets.current(transaction, marketId)));
    BankAccount account = custody.in(transaction, marketId).bankAccount();
    Money difference = account.difference();
    LocalDate day = account.chain().lastDate();
    if (day == null || difference.signum() == 0) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "The lines of the custodian's account agree with its last statement. If the market has money on the books of an earlier account, set that IBAN again and import its last statements.");
    }
    return new BookedDifference(
        new LineBooking(transaction, marketId, custody)
            .standIn(difference, day, SuspenseReason.DIFFERENCE, request.reason()),
        difference);
  }
}
