package dev.uncross.command.custody.revocation;

import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.command.MemoryMarket.refusal;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.MemoryVenue;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.command.custody.dividend.DeclaringDividend;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.usecase.UseCases;
import dev.uncross.command.market.control.RunningRound;
import dev.uncross.command.market.control.SettingOrderLimits;
import dev.uncross.command.register.holder.ClosingAccount;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.account.AccountEvent.ExecutionRevoked;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.rules.OrderLimits;
import dev.uncross.testing.Camt;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Round 1 sets the price at 50.00. In round 2 Cas sells Bob 100 at 5.00. */
class RevocationTest extends CustodyTest {
  private static final String AS_BEFORE = "1000.00 0 0.00 200";

  private final MemoryVenue venue = market.venue();

  @BeforeEach
  void setThePrice() {
    fund();
    market.open("cas", STRANGER, 200).open("dan", "NL31TEST0000000006", 1);
    market.order("dan", Side.SELL, 1, "50.00");
    market.order("ann", Side.BUY, 1, "50.00");
    round();
  }

  @Test
  void bothAccountsAndThePreviousPriceAreAsBeforeWithTwoCreditNotes() {
    slip(100);

    JsonNode answer = market.revoke(2);

    assertThat(standing()).isEqualTo(AS_BEFORE);
    assertThat(
            answer.get("feesRefunded").asString()
                + " "
                + market.state().references().previousPrice())
        .isEqualTo("13.00 50.00");
    assertThat(venue.events(ExecutionRevoked.class))
        .extracting(undo -> undo.creditNoteNumber() + " for " + undo.invoiceNumber())
        .containsExactly("5 for 3", "6 for 4");
    assertThat(venue.warnings()).isEmpty();
    assertThat(market.transfer("ann", "bob", 1)).isEqualTo(7);
  }

  @Test
  void theCollarIsAroundTheOldPriceAgain() {
    slip(100);
    venue.run(
        SettingOrderLimits.class,
        new SettingOrderLimits.Request(
            market.id(), new OrderLimits(new BigDecimal("0.2"), null, null, null)));
    assertThat(refusal(() -> market.order("ann", Side.SELL, 1, "50.00")))
        .isEqualTo(Code.OUTSIDE_COLLAR);

    market.revoke(2);

    market.order("ann", Side.SELL, 1, "50.00");
  }

  @Test
  void aSellerWhoHasBeenPaidOwesItAndTheDryRunSaysThatThisHoldsAllPayments() {
    slip(100);
    market.withdraw("cas", "493.50");
    market.makeFile();

    assertThat(
            MemoryVenue.warningsIn(
                venue.dryRun(RevokingRound.class, new RevokingRound.Request(market.id(), 2, "x"))))
        .containsExactly(
            "This holds all payments of the market: 483.20 is then missing at the bank, beyond the venue's own money.",
            "Account cas then owes 493.50.");
    market.revoke(2);

    assertThat(standing()).isEqualTo("1000.00 0 -493.50 200");
    market.withdraw("ann", "1.00");
    assertThat(market.held()).containsValue(HoldReason.MONEY_MISSING);
  }

  @Test
  void whatWaitsOrRestsOnTheRoundIsCancelledAndNothingElse() {
    slip(150);
    market.withdraw("cas", "493.50");
    market.order("bob", Side.SELL, 100, "50.00");
    market.order("ann", Side.SELL, 1, "60.00");

    market.revoke(2);
    assertThat(venue.warnings())
        .singleElement()
        .asString()
        .contains("cancels waiting payments", "cas");
    assertThat(standing() + " " + market.statuses()).isEqualTo(AS_BEFORE + " CANCELLED");
    assertThat(venue.events(OrderCancelled.class))
        .extracting(order -> order.accountId() + " " + order.ground())
        .containsExactly("cas ROUND_REVOKED", "bob CORRECTION");
  }

  @Test
  void itWarnsOfAnOrderThatRepeatsTheSlipAndOfFeesThatHaveBeenTakenOut() {
    slip(100);
    market.order("cas", Side.SELL, 30, "5.00");
    market.bankBooks(Camt.debit("23.30", "", ""));
    market.assign(market.waitingLine(0), Resolution.VENUE, null);

    market.revoke(2);

    assertThat(venue.warnings())
        .hasSize(2)
        .anyMatch(warning -> warning.contains("pays 13.00 in"))
        .anyMatch(warning -> warning.endsWith("again: cas."));
  }

  @Test
  void itReachesFrozenAndClosedAccountsAndEarlierRoundsInTurn() {
    slip(100);
    market.withdraw("dan", "44.85");
    venue.run(ClosingAccount.class, new ClosingAccount.Request(market.id(), "dan"));
    market.freeze("cas");
    round();

    assertThatThrownBy(() -> market.revoke(1)).hasMessageContaining("Round 2 has traded since");
    assertThatThrownBy(() -> market.revoke(3)).hasMessageContaining("traded nothing");
    assertThat(refusal(() -> market.revoke(4))).isEqualTo(Code.NOT_FOUND);
    market.revoke(2);
    assertThatThrownBy(() -> market.revoke(2)).hasMessageContaining("revoked already");
    market.revoke(1);

    assertThat(standing() + " " + market.balances("ann", "dan"))
        .isEqualTo(AS_BEFORE + " 2000.00 0.00");
    assertThat(market.state().references().previousPrice()).isNull();
  }

  @Test
  void itIsRefusedWhileABuyerNoLongerHoldsTheCertificates() {
    slip(100);
    long gift = market.transfer("bob", "ann", 1);

    assertThat(refusal(() -> market.revoke(2))).isEqualTo(Code.CANNOT_REVOKE);
    assertThatThrownBy(() -> market.revoke(2)).hasMessageContaining("bob (bought 100, holds 99)");

    market.reverseTransfer(gift);
    market.revoke(2);
    assertThat(standing()).isEqualTo(AS_BEFORE);
  }

  @Test
  void itIsRefusedWhileADividendCountsItAndForThatOnesReplacementItNeverHappened() {
    market.declareDividend("0.01", "0", false);
    slip(100);
    Instant recordAt = venue.now();
    int after = market.declareDividend("1.00", "0", false);
    venue.moveTo(recordAt.plusSeconds(60));
    assertThatThrownBy(() -> market.revoke(2)).hasMessageContaining("Dividend 2 was recorded");

    market.cancelDividend(after);
    market.revoke(2);
    market.declareDividend(
        new DeclaringDividend.NewDividend(BigDecimal.ONE, recordAt, venue.now(), null, null, null));

    assertThat(standing()).isEqualTo("1000.00 0 202.00 200");
  }

  @Test
  void itIsRefusedDuringASettlement() {
    market.closeBook();
    // Past the saga, so that the round stays where it began.
    venue
        .bean(UseCases.class)
        .carryOut(
            venue.bean(RunningRound.class),
            MemoryVenue.OPERATOR,
            null,
            new RunningRound.Request(market.id()),
            null);

    assertThatThrownBy(() -> market.revoke(1)).hasMessageContaining("Round 2 is being settled");
  }

  @Test
  void itGoesBeforeAPayoutFileAlsoOnANodeWhoseClockIsBehind() {
    slip(100);
    market.withdraw("cas", "493.50");
    Instant now = venue.now();
    // As if the node had died before its due work.
    venue
        .bean(Journal.class)
        .run(
            MemoryVenue.OPERATOR.actor(),
            transaction ->
                venue
                    .bean(RevokingRound.class)
                    .decide(
                        transaction,
                        MemoryVenue.OPERATOR,
                        new RevokingRound.Request(market.id(), 2, "x")));
    venue.skipTo(now.minusSeconds(1));

    assertThatThrownBy(market::makeFile).hasMessageContaining("No payment is waiting");
    assertThat(standing()).isEqualTo(AS_BEFORE);
  }

  private void slip(long offered) {
    market.order("cas", Side.SELL, offered, "5.00");
    market.order("bob", Side.BUY, 100, "5.00");
    round();
  }

  private void round() {
    market.closeBook();
    market.runRound();
    market.openBook();
  }

  private String standing() {
    return Stream.of("bob", "cas")
        .map(market::account)
        .map(account -> account.balance() + " " + account.certificates())
        .collect(joining(" "));
  }
}
