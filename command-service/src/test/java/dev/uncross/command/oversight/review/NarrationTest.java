package dev.uncross.command.oversight.review;

import static dev.uncross.command.Given.market;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.command.custody.deposit.ReversingDeposit;
import dev.uncross.command.custody.payment.Withdrawing;
import dev.uncross.command.custody.revocation.RevokingRound;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.rulechange.ChangingRules;
import dev.uncross.command.register.holder.FreezingAccount;
import dev.uncross.command.register.holder.UnfreezingAccount;
import dev.uncross.command.trading.order.CancellingAllOrders;
import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NarrationTest extends CustodyTest {
  private final MemoryVenue venue = market.venue();

  @Test
  void aReversalSaysThatItCancelsAWithdrawalLeavesADebtAndClearsTheIban() {
    market.open("cas", null, 0);
    String deposit = market.deposit("cas", "500.00", Given.STRANGER);
    market.withdraw("cas", "100.00");
    market.order("ann", Side.SELL, 1, "60.00");
    market.order("cas", Side.BUY, 2, "60.00");
    market.closeBook();
    market.runRound();

    assertThat(
            venue.review(
                MemoryVenue.OPERATOR,
                Formats.STAFF,
                ReversingDeposit.class,
                new ReversingDeposit.Request(market.id(), "cas", deposit, MemoryMarket.WHY)))
        .containsExactly(
            "Holder cas: Payment cancelled: +€100.00",
            "Holder cas: This order is cancelled: Buy 1 at €60.00 or less",
            "Holder cas: Deposit reversed: −€500.00",
            "Holder cas: Its IBAN is cleared, so it cannot withdraw until it has another",
            "Holder cas: Debt afterwards: €65.18");
  }

  @Test
  void aHolderReadsInTheirLanguageThatAWithdrawalWillBeHeld() {
    market.deposit("ann", "500.00", Given.ANN);
    fund();
    market.deposit("ann", "77.00", Given.ANN);
    Formats f = Formats.in(Language.nl);

    assertThat(
            venue.review(
                new Caller(Role.PARTICIPANT, "ann", null, market.id(), "ann"),
                f,
                Withdrawing.class,
                new Withdrawing.Request(
                    market.id(), "ann", new Withdrawing.NewWithdrawal(Money.parse("2577.00")))))
        .satisfiesExactly(
            first ->
                assertThat(first)
                    .endsWith(f.say("movement.WITHDRAWAL") + ": " + f.euros("-2577.00")),
            second -> assertThat(second).endsWith(f.say("held.deposit")));
  }

  @Test
  void aRevocationShowsWhatItsJobWillUndoAndAddsUpWhatIsTooMuchToList() {
    fund();
    for (int i = 0; i < 40; i++) {
      market.open("s" + i, null, 1).order("s" + i, Side.SELL, 1, "20.00");
    }
    market.order("bob", Side.BUY, 40, "20.00");
    market.closeBook();
    market.runRound();

    assertThat(
            venue.review(
                MemoryVenue.OPERATOR,
                Formats.STAFF,
                RevokingRound.class,
                new RevokingRound.Request(market.id(), 1, MemoryMarket.WHY)))
        .containsExactly(
            ": 40 × Sale undone: the round was revoked: +40 certificates, −€597.60",
            "Holder bob: Purchase undone: the round was revoked: −40 certificates, +€807.40, fees refunded €7.40");
  }

  @Test
  void aFreezeAndItsEndSayWhatBecomesOfAWaitingPayment() {
    fund();
    market.withdraw("ann", "20.00");

    assertThat(
            review(
                FreezingAccount.class,
                new FreezingAccount.Request(market.id(), "ann", MemoryMarket.WHY)))
        .contains("Holder ann: A payment is then held: €20.00");
    market.freeze("ann");
    assertThat(review(UnfreezingAccount.class, new UnfreezingAccount.Request(market.id(), "ann")))
        .contains("Holder ann: A payment is no longer held: €20.00");
  }

  @Test
  void aRuleChangeSaysThatItMovesTheRoundAndLeavesOrdersOffItsStep() {
    market.order("ann", Side.SELL, 1, "60.20");
    var change =
        new ChangingRules.NewRuleChange(
            null,
            Json.API.valueToTree(Map.of("addedHolidays", List.of("2027-01-06"), "tick", "0.50")),
            null,
            MemoryMarket.WHY);

    assertThat(review(ChangingRules.class, new ChangingRules.Request(market.id(), change)))
        .containsExactly(
            ": The next round moves from Wed 6 Jan 2027, 14:00 to Thu 7 Jan 2027, 14:00",
            ": Open orders that are off the new price step, and stay valid: 1");
  }

  @Test
  void cancellingAMembersOrdersNamesThem() {
    market.order("ann", Side.SELL, 1, "60.20");

    assertThat(
            review(
                CancellingAllOrders.class,
                new CancellingAllOrders.Request(market.id(), MemoryMarket.MEMBER)))
        .containsExactly("Holder ann: This order is cancelled: Sell 1 at €60.20 or more");
  }

  private <Q> List<String> review(Class<? extends UseCase<Q, ?>> useCase, Q request) {
    return venue.review(MemoryVenue.OPERATOR, Formats.STAFF, useCase, request);
  }
}
