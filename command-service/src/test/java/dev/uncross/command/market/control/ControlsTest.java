package dev.uncross.command.market.control;

import static dev.uncross.command.MemoryMarket.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.command.custody.dividend.DeclaringDividend;
import dev.uncross.command.custody.payment.Withdrawing;
import dev.uncross.command.market.member.AdmittingMember;
import dev.uncross.command.market.rulechange.Objecting;
import dev.uncross.command.register.holder.ChangingHolder;
import dev.uncross.command.register.holder.ClosingAccount;
import dev.uncross.command.register.holder.MovingAccount;
import dev.uncross.command.register.holder.UnfreezingAccount;
import dev.uncross.command.trading.order.CancellingAllOrders;
import dev.uncross.command.trading.order.ReplacingOrder;
import dev.uncross.command.venue.schedule.Timekeeper;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.market.SkipReason;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.OrderLimits;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlsTest extends CustodyTest {
  private static final Caller BROKER =
      new Caller(Role.MEMBER, "desk", MemoryMarket.MEMBER, null, null);

  private final MemoryVenue venue = market.venue();

  @BeforeEach
  void fundBoth() {
    fund();
  }

  @Test
  void aSuspendedMarketTakesOnlyCancellationsAndHoldsNoRound() {
    String offer = market.order("ann", Side.SELL, 5, "10.00");
    market.order("bob", Side.BUY, 5, "10.00");
    market.closeBook();
    market.suspend();
    assertThat(refusal(market::runRound)).isEqualTo(Code.MARKET_SUSPENDED);
    venue.moveTo(Given.WEDNESDAY);
    assertThat(venue.events(RoundSkipped.class))
        .extracting(RoundSkipped::reason)
        .containsExactly(SkipReason.MARKET_SUSPENDED);
    market.cancel("ann", offer);
    market.openBook();
    assertThat(refusal(() -> market.order("ann", Side.SELL, 5, "10.00")))
        .isEqualTo(Code.MARKET_SUSPENDED);
    market.resume();
    market.order("ann", Side.SELL, 2, "10.00");
    venue.moveTo(Given.NEXT_WEEK.at());
    assertThat(market.account("bob").certificates()).isEqualTo(2);
  }

  @Test
  void aSuspendedMemberLosesItsOrdersAndPlacesNoneUntilItIsReinstated() {
    market.order("ann", Side.SELL, 5, "10.00");
    suspendMember();
    assertThat(market.account("ann").order()).isNull();
    assertThat(refusal(() -> market.order("bob", Side.BUY, 1, "10.00")))
        .isEqualTo(Code.MEMBER_SUSPENDED);
    market.withdraw("bob", "1.00");
    venue.run(ReinstatingMember.class, new ReinstatingMember.Request(MemoryMarket.MEMBER));
    assertThat(refusal(() -> market.order("bob", Side.BUY, 1, "10.00"))).isNull();
  }

  @Test
  void nothingLeavesAFrozenAccountButByATransfer() {
    market.changeRules(Map.of("idleCashWorkingDays", 1), null);
    market.withdraw("ann", "5.00");
    market.order("ann", Side.SELL, 5, "10.00");
    market.freeze("ann");
    assertThat(
            Stream.<Runnable>of(
                    () -> market.order("ann", Side.SELL, 1, "10.00"),
                    () -> market.withdraw("ann", "1.00"),
                    () -> market.correctCash("ann", "-1.00"),
                    () -> market.freeze("ann"))
                .map(MemoryMarket::refusal))
        .containsOnly(Code.ACCOUNT_FROZEN);
    assertThatThrownBy(market::makeFile).hasMessageContaining("frozen");
    market.transfer("ann", "bob", 10);
    market.deposit("ann", "55.00", Given.ANN);
    venue.moveTo(Given.NEXT_WEEK.at());
    assertThat(market.balances("ann", "bob")).isEqualTo("2000.00 0.00");
    venue.run(UnfreezingAccount.class, new UnfreezingAccount.Request(market.id(), "ann"));
    assertThat(market.makeFile().total()).isEqualTo(Money.parse("1005.00"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"market", "member", "account"})
  void aControlChangesNothingInARunningRound(String what) {
    market.order("ann", Side.SELL, 10, "10.00");
    market.order("bob", Side.BUY, 4, "10.00");
    startRound();
    switch (what) {
      case "market" -> market.suspend();
      case "member" -> suspendMember();
      default -> market.freeze("ann");
    }
    venue.moveTo(Given.WEDNESDAY);
    assertThat(market.account("bob").certificates()).isEqualTo(4);
    assertThat(market.account("ann").order() != null).isEqualTo(what.equals("market"));
  }

  @Test
  void aWriteDuringALateRoundWaitsForWhatFellDueBeforeIt() {
    Instant recordAt = Given.WEDNESDAY.plusSeconds(3600);
    venue.run(
        DeclaringDividend.class,
        new DeclaringDividend.Request(
            market.id(),
            new DeclaringDividend.NewDividend(
                BigDecimal.TEN, recordAt, recordAt, null, null, null)));
    venue.skipTo(recordAt.plusSeconds(60));
    market.transfer("ann", "bob", 10);
    venue.moveTo(venue.now());
    assertThat(venue.events(DividendPaid.class))
        .extracting(DividendPaid::accountId)
        .containsExactly("ann");
  }

  @ParameterizedTest
  @CsvSource({
    "SELL, 1, 6.27, OUTSIDE_COLLAR",
    "SELL, 1, 56.42, OUTSIDE_COLLAR",
    "SELL, 1, 56.43,",
    "BUY, 1, 68.97,",
    "BUY, 1, 68.98, OUTSIDE_COLLAR",
    "SELL, 1, 6.275, INVALID_TICK",
    "SELL, 9, 56.43, ORDER_TOO_LARGE",
    "SELL, 8, 62.50,",
    "SELL, 8, 62.51, ORDER_TOO_LARGE",
    "BUY, 2, 62.70,",
    "BUY, 3, 62.70, HOLDING_CAP"
  })
  void anOrderKeepsToTheLimits(Side side, long quantity, String limit, Code code) {
    venue.run(
        SettingMidPrice.class,
        new SettingMidPrice.Request(
            market.id(), new SettingMidPrice.MidPrice(new BigDecimal("62.70"))));
    venue.run(
        SettingOrderLimits.class,
        new SettingOrderLimits.Request(
            market.id(), new OrderLimits(new BigDecimal("0.1"), 8L, Money.parse("500.00"), 12L)));
    assertThat(refusal(() -> market.order("ann", side, quantity, limit))).isEqualTo(code);
  }

  @Test
  void aReplacementDoesBothOrNeitherAndCanUseWhatTheOldOrderReserved() {
    String old = market.order("bob", Side.BUY, 90, "10.00");
    assertThat(
            refusal(
                () ->
                    venue.run(
                        ReplacingOrder.class,
                        new ReplacingOrder.Request(
                            old, market.newOrder("bob", Side.BUY, 100, "10.00")))))
        .isEqualTo(Code.INSUFFICIENT_FUNDS);
    assertThat(market.account("bob").order().orderId()).isEqualTo(old);
    var better = new ReplacingOrder.Request(old, market.newOrder("bob", Side.BUY, 90, "11.00"));
    venue.run(ReplacingOrder.class, better);
    assertThat(market.account("bob").order().limitPrice()).isEqualTo(Price.parse("11.00"));
    assertThat(refusal(() -> venue.run(ReplacingOrder.class, better)))
        .isEqualTo(Code.ORDER_NOT_OPEN);
  }

  @Test
  void aMemberCancelsAllItsOwnOrdersWhileTheBookIsOpenAndTheOperatorAlsoLater() {
    moveToOther("bob");
    market.order("ann", Side.SELL, 5, "10.00");
    market.order("bob", Side.BUY, 5, "9.00");
    var all = new CancellingAllOrders.Request(market.id(), MemoryMarket.MEMBER);
    assertThat(venue.run(BROKER, CancellingAllOrders.class, all).toString())
        .isEqualTo("{\"cancelled\":1}");
    market.order("ann", Side.SELL, 5, "10.00");
    market.closeBook();
    assertThat(refusal(() -> venue.run(BROKER, CancellingAllOrders.class, all)))
        .isEqualTo(Code.BOOK_CLOSED);
    venue.run(CancellingAllOrders.class, all);
    assertThat(venue.events(OrderCancelled.class))
        .extracting(each -> each.accountId() + " " + each.ground())
        .containsExactly("ann MEMBER_REQUEST", "ann EXCEPTIONAL");
  }

  @Test
  void aTerminatedMemberWritesNothingAndItsParticipantsLeaveForNothing() {
    String change = market.changeRules(Map.of("standardFee", "9.00"), LocalDate.of(2027, 3, 1));
    venue.run(
        BROKER,
        Objecting.class,
        new Objecting.Request(MemoryMarket.MEMBER, new Objecting.Objection(change)));
    var withdrawal =
        new Withdrawing.Request(
            market.id(), "ann", new Withdrawing.NewWithdrawal(Money.parse("1.00")));
    assertThat(
            Stream.<Runnable>of(
                    () -> venue.run(BROKER, Withdrawing.class, withdrawal),
                    () ->
                        venue.run(
                            BROKER,
                            ChangingHolder.class,
                            new ChangingHolder.Request(
                                market.id(), "ann", new ChangingHolder.NewHolder("X", null, null))),
                    () ->
                        venue.run(
                            BROKER,
                            ClosingAccount.class,
                            new ClosingAccount.Request(market.id(), "ann")),
                    () -> market.transfer("ann", "bob", 1))
                .map(MemoryMarket::refusal))
        .containsOnly(Code.MEMBER_TERMINATED);
    venue.run(
        new Caller(Role.PARTICIPANT, "ann", null, market.id(), "ann"),
        Withdrawing.class,
        withdrawal);
    moveToOther("ann");
    market.order("ann", Side.SELL, 10, "10.00");
    assertThat(market.balances("ann")).isEqualTo("1999.00");
  }

  @Test
  void aMembersWriteThatAMoveOvertookIsRefused() {
    moveToOther("ann");
    assertThat(
            refusal(
                () ->
                    venue.run(
                        BROKER,
                        Withdrawing.class,
                        new Withdrawing.Request(
                            market.id(),
                            "ann",
                            new Withdrawing.NewWithdrawal(Money.parse("1.00"))))))
        .isEqualTo(Code.FORBIDDEN);
  }

  private void startRound() {
    venue.skipTo(Given.WEDNESDAY);
    venue.bean(Timekeeper.class).catchUpAll();
    assertThat(market.state().phase()).isEqualTo(Phase.IN_ROUND);
  }

  private void suspendMember() {
    venue.run(
        SuspendingMember.class,
        new SuspendingMember.Request(MemoryMarket.MEMBER, MemoryMarket.WHY));
  }

  private void moveToOther(String accountId) {
    venue.run(AdmittingMember.class, AdmittingMember.NewMember.named("other", "Other"));
    venue.run(
        MovingAccount.class,
        new MovingAccount.Request(
            market.id(), accountId, new MovingAccount.Move("other", MemoryMarket.WHY)));
  }
}
