package dev.uncross.command.account.state;

import static dev.uncross.command.Given.M;
import static dev.uncross.command.Given.MONDAY;
import static dev.uncross.command.Given.WEDNESDAY;
import static dev.uncross.command.Given.market;
import static dev.uncross.command.Given.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.account.state.AccountCommand.CancelOrder;
import dev.uncross.command.account.state.AccountCommand.Deposit;
import dev.uncross.command.account.state.AccountCommand.ExecuteOrder;
import dev.uncross.command.account.state.AccountCommand.ExpireOrder;
import dev.uncross.command.account.state.AccountCommand.PlaceOrder;
import dev.uncross.command.account.state.AccountCommand.Withdraw;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderExpired;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.round.Allocation;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.axonframework.test.aggregate.AggregateTestFixture;
import org.junit.jupiter.api.Test;

class AccountTest {
  private static final String A = "a";
  private static final LocalDate LAST_DAY = LocalDate.of(2027, 2, 28);
  private static final Price LIMIT = Price.parse("62.01");
  private static final AccountOpened OPENED =
      new AccountOpened(M, A, "broker", "holder", "iban", "RF00", 100, MONDAY);
  private static final OrderPlaced OFFER =
      new OrderPlaced(M, A, "o", Side.SELL, 100, LIMIT, LAST_DAY, Money.ZERO, null, MONDAY);
  private static final OrderPlaced BID =
      new OrderPlaced(
          M, A, "o", Side.BUY, 100, LIMIT, LAST_DAY, Money.parse("6224.60"), null, MONDAY);

  private final AggregateTestFixture<Account> account = new AggregateTestFixture<>(Account.class);

  @Test
  void aBuyerWithExactlyTheAmountAndFeesHasCover() {
    account
        .given(OPENED, deposited("6224.60"))
        .when(place(Side.BUY, 100, "62.01", MONDAY))
        .expectEvents(BID);
  }

  @Test
  void aBuyerWhoIsACentShortIsRefused() {
    account
        .given(OPENED, deposited("6224.59"))
        .when(place(Side.BUY, 100, "62.01", MONDAY))
        .expectException(refusal(Code.INSUFFICIENT_FUNDS))
        .expectExceptionMessage(
            "The order needs 6224.60 (6201.00 and 23.60 in fees), but 6224.59 is free.");
  }

  @Test
  void aSellerNeedsTheCertificatesAndNoCash() {
    account.given(OPENED).when(place(Side.SELL, 100, "62.01", MONDAY)).expectEvents(OFFER);
    account
        .given(OPENED)
        .when(place(Side.SELL, 101, "62.01", MONDAY))
        .expectException(refusal(Code.INSUFFICIENT_CERTIFICATES));
  }

  @Test
  void theTickIsCheckedBeforeThePhaseThatBeforeOneOrderAndThatBeforeCover() {
    account
        .given(OPENED, OFFER)
        .when(place(Side.BUY, 1, "62.009", WEDNESDAY))
        .expectException(refusal(Code.INVALID_TICK));
    account
        .given(OPENED, OFFER)
        .when(place(Side.BUY, 1, "62.01", WEDNESDAY))
        .expectException(refusal(Code.BOOK_CLOSED));
    account
        .given(OPENED, OFFER)
        .when(place(Side.BUY, 1, "62.01", MONDAY))
        .expectException(refusal(Code.ORDER_ALREADY_OPEN));
  }

  @Test
  void anOrderIsInTimeUntilTheLastInstantBeforeTheRound() {
    account
        .given(OPENED)
        .when(place(Side.SELL, 1, "1", WEDNESDAY.minusMillis(1)))
        .expectSuccessfulHandlerExecution();
    account
        .given(OPENED)
        .when(place(Side.SELL, 1, "1", WEDNESDAY))
        .expectException(refusal(Code.BOOK_CLOSED));
  }

  @Test
  void anOrderIdIsUsedOnce() {
    account
        .given(OPENED, OFFER, cancelled(CancellationGround.PARTICIPANT))
        .when(place(Side.SELL, 1, "1", MONDAY))
        .expectException(refusal(Code.ALREADY_EXISTS));
  }

  @Test
  void aClosedBookStopsTheParticipantFromCancellingButOnlyARoundStopsTheVenue() {
    MarketState closed = market(Given.CLOSED);
    account
        .given(OPENED, OFFER)
        .when(cancel(closed, CancellationGround.PARTICIPANT))
        .expectException(refusal(Code.BOOK_CLOSED));
    account
        .given(OPENED, OFFER)
        .when(cancel(closed, CancellationGround.LAW))
        .expectEvents(cancelled(CancellationGround.LAW));
    account
        .given(OPENED, OFFER)
        .when(cancel(market(Given.CLOSED, Given.STARTED), CancellationGround.LAW))
        .expectException(refusal(Code.WRONG_PHASE));
  }

  @Test
  void theStandardFeeComesWithTheFirstExecutionOnly() {
    var first = executed(Side.SELL, 80, 20, "62.01", "4960.80", "5.00", "14.88", "0");
    var second = executed(Side.SELL, 20, 0, "60.00", "1200.00", "0", "3.60", "0");
    account.given(OPENED, OFFER).when(execute(80, "62.01")).expectEvents(first);
    account.given(OPENED, OFFER, first).when(execute(20, "60.00")).expectEvents(second);
    assertThat(List.of(first.cashChange(), second.cashChange())).hasToString("[4940.92, 1196.40]");
  }

  @Test
  void whatABetterPriceSavesIsFreeAtOnce() {
    account
        .given(OPENED, deposited("6224.60"), BID)
        .when(execute(40, "60.00"))
        .expectEvents(executed(Side.BUY, 40, 60, "60.00", "2400.00", "5.00", "7.20", "3731.76"));
  }

  @Test
  void reservedCashCannotBeWithdrawn() {
    account
        .given(OPENED, deposited("6225.60"), BID)
        .when(withdraw("1.01"))
        .expectException(refusal(Code.INSUFFICIENT_FUNDS));
    account
        .given(OPENED, deposited("6225.60"), BID)
        .when(withdraw("1.00"))
        .expectEvents(new CashWithdrawn(M, A, "p", Money.parse("1.00"), "iban", false, MONDAY));
  }

  @Test
  void moneyComesOnlyFromTheContraIban() {
    account
        .given(OPENED)
        .when(new Deposit(M, A, "d", Money.parse("1"), "other", null, MONDAY))
        .expectException(refusal(Code.IBAN_MISMATCH));
  }

  @Test
  void anOrderExpiresOnlyOnceItsLastDayHasCome() {
    account
        .given(OPENED, OFFER)
        .when(new ExpireOrder(M, A, LAST_DAY.minusDays(1), MONDAY))
        .expectNoEvents();
    account
        .given(OPENED, OFFER)
        .when(new ExpireOrder(M, A, LAST_DAY, MONDAY))
        .expectEvents(new OrderExpired(M, A, "o", Side.SELL, 100, LIMIT, MONDAY));
  }

  private static PlaceOrder place(Side side, long quantity, String limit, Instant now) {
    return new PlaceOrder(
        market(), A, "o", new NewOrder("o", side, quantity, new BigDecimal(limit)), now);
  }

  private static CancelOrder cancel(MarketState market, CancellationGround ground) {
    return new CancelOrder(market, A, "o", ground, null, MONDAY);
  }

  private static Withdraw withdraw(String amount) {
    return new Withdraw(M, A, "p", Money.parse(amount), MONDAY);
  }

  private static ExecuteOrder execute(long quantity, String price) {
    return new ExecuteOrder(
        M,
        1,
        new Allocation(A, "o", quantity, 7),
        Price.parse(price),
        MarketRules.DEFAULTS.fees(),
        WEDNESDAY);
  }

  private static CashDeposited deposited(String amount) {
    return new CashDeposited(M, A, "d", Money.parse(amount), "iban", null, MONDAY);
  }

  private static OrderCancelled cancelled(CancellationGround ground) {
    return new OrderCancelled(M, A, "o", Side.SELL, 100, LIMIT, ground, null, MONDAY);
  }

  private static OrderExecuted executed(
      Side side,
      long quantity,
      long remaining,
      String price,
      String amount,
      String standardFee,
      String executionFee,
      String reserved) {
    return new OrderExecuted(
        M,
        A,
        "o",
        side,
        remaining,
        LIMIT,
        1,
        quantity,
        Price.parse(price),
        Money.parse(amount),
        Money.parse(standardFee),
        Money.parse(executionFee),
        Money.parse(reserved),
        7,
        WEDNESDAY);
  }
}
