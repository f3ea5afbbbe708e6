package dev.uncross.command.custody.offering;

import static dev.uncross.command.Given.market;
import static dev.uncross.command.MemoryMarket.refusal;
import static dev.uncross.shared.offering.OfferingKind.BUY_BACK;
import static dev.uncross.shared.offering.OfferingKind.ISSUE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.custody.dividend.DeclaringDividend;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.market.control.ReinstatingMember;
import dev.uncross.command.market.control.SettingMidPrice;
import dev.uncross.command.market.control.SettingOrderLimits;
import dev.uncross.command.market.control.SuspendingMember;
import dev.uncross.command.market.control.TerminatingMember;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.Application;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.OfferingStatus;
import dev.uncross.shared.rules.OrderLimits;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApplicationsTest extends OfferingTest {
  @Test
  void anIssueIsSharedOutAtItsCloseWithoutFeesAndLeavesThePriceAlone() {
    issuer.open(ISSUE, 100, 10, 0, venue.now().plusSeconds(60));
    issuer.apply("ann", 1, 100).apply("bob", 1, 40);
    passADay();

    assertThat(standing()).isEqualTo("1300.00 80, 700.00 30 of 110");
    assertThat(issuer.payments(1)).containsExactly("1000.00 WAITING");
    assertThat(market.account("ann").reservedCash()).isEqualTo(Money.ZERO);
    assertThat(market.state().references().previousPrice()).isNull();
    assertThat(market.transfer("ann", "bob", 1)).isEqualTo(3);
  }

  @Test
  void raisingAnApplicationMakesItLaterAndLoweringOrRepeatingItDoesNot() {
    issuer.open(ISSUE, 3, 3, 0, venue.now().plusSeconds(60));
    issuer
        .apply("ann", 1, 2)
        .apply("bob", 1, 3)
        .apply("ann", 1, 3)
        .apply("bob", 1, 2)
        .apply("bob", 1, 2)
        .close(1);

    assertThat(standing()).isEqualTo("1990.00 11, 980.00 2 of 13");
  }

  @Test
  void twoOfferingsAndAnOrderEachReserveTheirOwn() {
    issuer.open(ISSUE, 100);
    issuer.open(ISSUE, 100);
    assertThat(venue.warnings()).singleElement().asString().contains("Offering 1", "same kind");
    issuer.open(BUY_BACK, 10);
    issuer.apply("bob", 1, 60).apply("ann", 3, 6);
    market.order("ann", Side.SELL, 3, "50.00");

    assertThat(
            Stream.<Runnable>of(
                    () -> issuer.apply("bob", 2, 41),
                    () -> market.withdraw("bob", "400.01"),
                    () -> market.order("bob", Side.BUY, 40, "10.00"),
                    () -> issuer.apply("ann", 3, 8),
                    () -> market.transfer("ann", "bob", 2),
                    () -> issuer.apply("ann", 1, 101))
                .map(MemoryMarket::refusal))
        .containsExactly(
            Code.INSUFFICIENT_FUNDS,
            Code.INSUFFICIENT_FUNDS,
            Code.INSUFFICIENT_FUNDS,
            Code.INSUFFICIENT_CERTIFICATES,
            Code.INSUFFICIENT_CERTIFICATES,
            Code.ORDER_TOO_LARGE);
    issuer.apply("bob", 2, 40).fund(3, "60.00");
    passADay();
    assertThat(standing()).isEqualTo("2060.00 4, 0.00 100 of 104");
  }

  @Test
  void theHoldingCapCountsHoldingBidAndApplicationsTogether() {
    venue.run(
        SettingOrderLimits.class,
        new SettingOrderLimits.Request(market.id(), new OrderLimits(null, null, null, 20L)));
    issuer.open(ISSUE, 100);
    issuer.apply("ann", 1, 6);
    assertThat(refusal(() -> market.order("ann", Side.BUY, 5, "10.00")))
        .isEqualTo(Code.HOLDING_CAP);
    market.order("ann", Side.BUY, 4, "10.00");
    assertThat(refusal(() -> issuer.apply("ann", 1, 7))).isEqualTo(Code.HOLDING_CAP);
  }

  @Test
  void itSettlesAfterARoundOfTheSameTimeAndBeforeARecordOfThatTime() {
    issuer.open(ISSUE, 5, 0, 0, Given.WEDNESDAY);
    issuer.apply("bob", 1, 5);
    market.order("ann", Side.SELL, 1, "10.00");
    market.order("bob", Side.BUY, 1, "10.00");
    market.declareDividend(
        new DeclaringDividend.NewDividend(
            BigDecimal.ONE, Given.WEDNESDAY, Given.WEDNESDAY, null, null, null));
    venue.moveTo(Given.WEDNESDAY);

    assertThat(venue.events(AccountEvent.ApplicationSettled.class))
        .singleElement()
        .extracting(AccountEvent.ApplicationSettled::invoiceNumber)
        .isEqualTo(3L);
    assertThat(venue.events(AccountEvent.DividendPaid.class))
        .extracting(AccountEvent.DividendPaid::certificates)
        .containsExactly(9L, 6L);
    assertThatThrownBy(() -> issuer.revoke(1)).hasMessageContaining("Dividend 1 was recorded");
  }

  @Test
  void aSuspendedMarketTakesNoMoreAndAllotsOnlyOnceItResumes() {
    issuer.open(ISSUE, 100);
    issuer.apply("ann", 1, 10).apply("bob", 1, 10);
    market.suspend();
    assertThat(refusal(() -> issuer.apply("ann", 1, 11))).isEqualTo(Code.MARKET_SUSPENDED);
    passADay();
    issuer.apply("ann", 1, 5).apply("bob", 1, 0);
    assertThat(issuer.status(1)).isEqualTo(OfferingStatus.SETTLING);

    passADay();
    market.resume();
    assertThat(standing()).isEqualTo("1950.00 15, 1000.00 0 of 15");
    assertThat(refusal(() -> issuer.apply("ann", 1, 0))).isEqualTo(Code.OFFERING_CLOSED);
  }

  @Test
  void aFreezeEndsItAndOnlyTheOperatorCanThenApply() {
    issuer.open(BUY_BACK, 10);
    issuer.apply("ann", 1, 10);
    market.freeze("ann");
    assertThat(ended()).containsExactly("ann ACCOUNT_FROZEN");
    assertThat(refusal(() -> issuer.apply("ann", 1, 10))).isEqualTo(Code.ACCOUNT_FROZEN);

    venue.run(Applying.class, new Applying.Request(market.id(), "ann", 1, 10));
    issuer.fund(1, "100.00");
    issuer.close(1);
    assertThat(standing()).isEqualTo("2100.00 0, 1000.00 0 of 0");
  }

  @Test
  void aMembersSuspensionOrTerminationEndsIt() {
    issuer.open(ISSUE, 10);
    issuer.apply("ann", 1, 1);
    venue.run(SuspendingMember.class, new SuspendingMember.Request(MemoryMarket.MEMBER, "x"));
    assertThat(refusal(() -> issuer.apply("ann", 1, 1))).isEqualTo(Code.MEMBER_SUSPENDED);
    venue.run(ReinstatingMember.class, new ReinstatingMember.Request(MemoryMarket.MEMBER));
    issuer.apply("bob", 1, 1);
    venue.run(TerminatingMember.class, new TerminatingMember.Request(MemoryMarket.MEMBER, "x"));

    assertThat(ended()).containsExactly("ann MEMBER_SUSPENDED", "bob MEMBER_TERMINATED");
  }

  @Test
  void aCorrectionEndsOnlyWhatIsInItsWay() {
    issuer.open(ISSUE, 200);
    issuer.open(BUY_BACK, 10);
    issuer.apply("ann", 1, 199).apply("ann", 2, 5);
    market.order("ann", Side.SELL, 1, "50.00");
    market.correctCash("ann", "-10.00");
    assertThat(ended()).isEmpty();

    market.correctCash("ann", "-0.01");
    assertThat(market.account("ann").applications())
        .extracting(Application::offering)
        .containsExactly(2);
    assertThat(market.account("ann").order()).isNotNull();
    market.correctHolding("ann", -6, null);
    assertThat(ended()).containsExactly("ann CORRECTION", "ann CORRECTION");
  }

  @Test
  void itKeepsCashFromBeingIdle() {
    market.changeRules(Map.of("idleCashWorkingDays", 1), null);
    issuer.open(ISSUE, 10, 0, 0, venue.now().plus(Duration.ofDays(30)));
    issuer.apply("bob", 1, 1);
    venue.moveTo(venue.now().plus(Duration.ofDays(20)));

    assertThat(market.balances("ann", "bob")).isEqualTo("0.00 1000.00");
  }

  @Test
  void belowItsMinimumItLapsesAndACancellationFreesEverythingToo() {
    issuer.open(ISSUE, 100, 0, 50, venue.now().plusSeconds(60));
    issuer.open(ISSUE, 100);
    issuer.apply("ann", 1, 49).apply("bob", 2, 100).cancel(2);
    passADay();

    assertThat(ended()).containsExactly("bob OFFERING_CANCELLED", "ann OFFERING_LAPSED");
    assertThat(standing()).isEqualTo("2000.00 10, 1000.00 0 of 10");
    assertThat(
            Stream.<Runnable>of(
                    () -> issuer.cancel(1),
                    () -> issuer.close(2),
                    () -> issuer.revoke(1),
                    () -> issuer.payAnew(1),
                    () -> issuer.cancel(3))
                .map(MemoryMarket::refusal))
        .containsExactly(
            Code.OFFERING_CLOSED,
            Code.OFFERING_CLOSED,
            Code.CANNOT_REVOKE,
            Code.WRONG_PHASE,
            Code.NOT_FOUND);
  }

  @Test
  void aPriceTenTimesTooHighWarnsAndANamedOfferingIsNobodyElses() {
    venue.run(
        SettingMidPrice.class,
        new SettingMidPrice.Request(market.id(), new SettingMidPrice.MidPrice(BigDecimal.TEN)));
    issuer.open(
        new OpeningOffering.NewOffering(
            ISSUE,
            new BigDecimal("100"),
            5,
            venue.now().plusSeconds(60),
            null,
            null,
            List.of("bob"),
            null));

    assertThat(venue.warnings())
        .containsExactly("The price of 100.00 is far from the market's 10.00.");
    assertThat(refusal(() -> issuer.apply("ann", 1, 1))).isEqualTo(Code.NOT_FOUND);
    assertThat(refusal(() -> issuer.open(ISSUE, 5, 0, 0, venue.now())))
        .isEqualTo(Code.INVALID_REQUEST);
    assertThat(refusal(() -> issuer.set(Given.BANK.custodian()))).isEqualTo(Code.INVALID_REQUEST);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aCrashAfterAnyStepChangesNothing(int steps) {
    issuer.open(ISSUE, 1000, 1, 0, venue.now().plusSeconds(60));
    for (int i = 0; i < 501; i++) {
      market.open("a" + i, null, 0).deposit("a" + i, "20.00", Given.STRANGER);
      issuer.apply("a" + i, 1, 2);
    }
    venue.skipTo(venue.now().plusSeconds(60));
    var left = new AtomicInteger(steps);
    // A chunk that begins ahead of its turn would race for the count.
    Thread inTurn = Thread.currentThread();
    while (left.get() > 0) {
      venue
          .bean(OfferingJobs.class)
          .next(market.id(), 1)
          .run(
              venue.bean(Journal.class),
              transaction -> Thread.currentThread().equals(inTurn) && left.getAndDecrement() > 0);
    }
    assertThat(issuer.status(1)).isEqualTo(OfferingStatus.SETTLING);

    market.withdraw("a500", "10.00");

    assertThat(
            market.account("a498").certificates()
                + " "
                + market.account("a500").certificates()
                + " "
                + market.state().issuedCertificates())
        .isEqualTo("2 1 1010");
    assertThat(issuer.payments(1)).containsExactly("10000.00 WAITING");
  }
}
