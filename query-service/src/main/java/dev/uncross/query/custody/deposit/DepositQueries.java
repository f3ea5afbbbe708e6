package dev.uncross.query.custody.deposit;

import dev.uncross.plumbing.id.Ids;
import dev.uncross.query.custody.bank.CustodianQueries;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.DepositStatus;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Deposits, and whether the bank has shown them. */
@Component
public class DepositQueries {
  private final CustodianQueries custodians;
  private final MarketQueries markets;

  DepositQueries(CustodianQueries custodians, MarketQueries markets) {
    this.custodians = custodians;
    this.markets = markets;
  }

  /** {@code lineId} is the statement line that shows it. */
  public record DepositView(
      String depositId,
      String accountId,
      Money amount,
      DepositStatus status,
      Instant bookedAt,
      @Nullable String lineId) {}

  public Listing<DepositView> deposits(
      String marketId, @Nullable DepositStatus status, @Nullable String accountId, Paging paging) {
    CustodyBook book = custodians.book(marketId);
    Instant overdueBefore = overdueBefore(markets.state(marketId), book);
    String wanted = accountId == null ? null : Ids.check("accountId", accountId);
    return paging
        .of(
            book.deposits()
                .filter(deposit -> wanted == null || wanted.equals(deposit.accountId()))
                .filter(deposit -> status == null || status == statusOf(deposit, overdueBefore)),
            BookedCash::position)
        .map(
            deposit ->
                new DepositView(
                    deposit.depositId(),
                    deposit.accountId(),
                    deposit.amount(),
                    statusOf(deposit, overdueBefore),
                    deposit.deposited().at(),
                    deposit.lineId()));
  }

  public static Stream<BookedCash> overdue(MarketState market, CustodyBook book) {
    Instant overdueBefore = overdueBefore(market, book);
    return book.awaitedDeposits()
        .filter(deposit -> statusOf(deposit, overdueBefore) == DepositStatus.OVERDUE);
  }

  private static DepositStatus statusOf(BookedCash deposit, Instant overdueBefore) {
    if (deposit.reversed()) {
      return DepositStatus.REVERSED;
    } else if (deposit.lineId() != null) {
      return DepositStatus.CONFIRMED;
    }
    return deposit.deposited().at().isBefore(overdueBefore)
        ? DepositStatus.OVERDUE
        : DepositStatus.AWAITING;
  }

  private static Instant overdueBefore(MarketState market, CustodyBook book) {
    return book.overdueBefore(market.rules().workingDays());
  }
}
