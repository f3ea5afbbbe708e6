package dev.uncross.command.custody.dividend;

import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.command.market.control.SettingMidPrice;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ann has 10 certificates and Bob none. Each dividend is 1.00 a certificate. */
class DividendsTest extends CustodyTest {
  private static final Instant TUESDAY = Given.MONDAY.plus(Duration.ofDays(1));
  private static final Instant FRIDAY = Given.MONDAY.plus(Duration.ofDays(4));

  private final MemoryVenue venue = market.venue();

  @ParameterizedTest(name = "{0} s after the round: {1}")
  @CsvSource({"-1, ann 10", "0, ann 6 bob 4", "3600, ann 6 bob 4", "86400, ann 5 bob 5"})
  void aPastRecordTimeHasTheHoldersOfThen(long seconds, String holders) {
    sellFourLate();
    venue.moveTo(Given.WEDNESDAY.plus(Duration.ofDays(1)));
    market.transfer("ann", "bob", 1);
    venue.moveTo(FRIDAY);
    market.open("cas", null, 7).transfer("bob", "cas", 5);

    declare(Given.WEDNESDAY.plusSeconds(seconds), FRIDAY);

    assertThat(paid()).isEqualTo(holders);
  }

  @Test
  void aReversedTransferWasNeverMadeAndACorrectionCountsFromItsTime() {
    long wrong = market.transfer("ann", "bob", 3);
    venue.moveTo(FRIDAY);
    market.reverseTransfer(wrong);
    market.reverseTransfer(market.transfer("ann", "bob", 1));
    market.correctHolding("ann", 5, TUESDAY);
    market.correctHolding("ann", 20, TUESDAY.plusSeconds(1));
    market.correctHolding("bob", 40, null);

    declare(TUESDAY, FRIDAY);

    assertThat(paid()).isEqualTo("ann 15");
  }

  @Test
  void aRecordedDividendFollowsCorrectionsUpToItsPayment() {
    long wrong = market.transfer("ann", "bob", 3);
    declare(venue.now(), FRIDAY);
    market.transfer("ann", "bob", 2);
    venue.moveTo(TUESDAY);

    market.reverseTransfer(wrong);
    assertThat(venue.warnings())
        .contains("This changes who gets dividend 1, which then costs the issuer 10.00.");
    market.correctHolding("bob", 4, Given.MONDAY);
    market.correctHolding("bob", 9, null);
    venue.moveTo(FRIDAY);
    assertThat(paid()).isEqualTo("ann 10 bob 4");

    market.correctHolding("bob", 1, Given.MONDAY);
    assertThat(venue.warnings())
        .singleElement()
        .asString()
        .contains("was paid on the holdings without this correction");
    assertThat(paid()).isEqualTo("ann 10 bob 4");
  }

  @Test
  void aReplacementHasTheCancelledOnesHoldersAsCorrected() {
    long wrong = market.transfer("ann", "bob", 3);
    declare(venue.now(), FRIDAY.plusSeconds(1));
    market.transfer("ann", "bob", 2);
    market.cancelDividend(1);
    venue.moveTo(FRIDAY);
    market.reverseTransfer(wrong);

    declare(Given.MONDAY, FRIDAY);

    assertThat(venue.warnings()).isEmpty();
    assertThat(paid()).isEqualTo("ann 10");
  }

  @Test
  void aRecordTimeBeforeTheFirstAccountOrWithANegativeHoldingIsRefused() {
    venue.moveTo(TUESDAY);
    market.transfer("ann", "bob", 4);
    market.correctHolding("bob", -4, Given.MONDAY);

    assertThatThrownBy(() -> declare(Given.MONDAY.minusSeconds(1), FRIDAY))
        .hasMessageContaining("before the market's first account");
    assertThatThrownBy(() -> declare(Given.MONDAY, FRIDAY))
        .hasMessageContaining("negative: bob (-4)");
    assertThatThrownBy(() -> market.correctHolding("bob", 1, FRIDAY))
        .hasMessageContaining("since cannot be in the future");
  }

  @Test
  void andSoIsACorrectionThatWouldLeaveAnUnpaidOneWithANegativeHolding() {
    declare(venue.now(), FRIDAY);
    market.transfer("ann", "bob", 4);

    assertThatThrownBy(() -> market.correctHolding("bob", -4, Given.MONDAY))
        .hasMessageContaining("Cancel dividend 1 first");
  }

  @Test
  void onePaidOutGoesOnAsFarAsEachHolderCouldWithdrawIt() {
    market
        .open("owing", STRANGER, 100)
        .open("frozen", "NL31TEST0000000006", 10)
        .open("without", null, 10);
    market.transfer("owing", "bob", 1);
    market.freeze("frozen");
    fund();

    payOut();

    assertThat(
            market
                .look(
                    book ->
                        book.payments()
                            .map(
                                payment ->
                                    payment.accountId()
                                        + " "
                                        + payment.amount()
                                        + " "
                                        + payment.origin().ground())
                            .toList())
                .toArray())
        .containsExactly("ann 8.50 DIVIDEND", "bob 0.85 DIVIDEND", "owing 34.15 DIVIDEND");
    assertThat(market.balances("ann", "owing", "frozen", "without"))
        .isEqualTo("2000.00 0.00 8.50 8.50");
  }

  @Test
  void oneThatIsUnfundedIsHeldAlsoBesideTheHoldersOwnCashWhichIsNot() {
    fund();
    payOut();
    String own = market.withdraw("ann", "2000.00");

    assertThat(market.held())
        .hasSize(1)
        .containsValue(HoldReason.UNFUNDED_DIVIDEND)
        .doesNotContainKey(own);
  }

  @Test
  void itsReplacementWarnsThatItIsSentAgain() {
    fund();
    payOut();
    market.bankBooks(credit("10.00", STRANGER, "dividend"));
    market.assign(market.waitingLine(0), Resolution.DIVIDEND, "1");
    market.makeFile();
    market.cancelDividend(1);

    payOut();
    assertThat(venue.warnings())
        .singleElement()
        .asString()
        .contains("Dividend 1 had gone to the holders' banks");
  }

  @Test
  void aPastRecordTimeWarnsOfCertificatesThatWereEnteredSince() {
    venue.moveTo(FRIDAY);
    market.open("late", null, 300);
    declare(TUESDAY, FRIDAY);

    assertThat(venue.warnings())
        .singleElement()
        .asString()
        .contains("had 10 certificates", "310 now");
  }

  @Test
  void cancellingItCancelsItsPaymentsAndNotTheHoldersOwn() {
    fund();
    payOut();
    market.withdraw("ann", "100.00");

    market.cancelDividend(1);

    assertThat(venue.warnings()).isEmpty();
    assertThat(market.statuses() + " " + market.balances("ann"))
        .isEqualTo("CANCELLED WAITING 1900.00");
  }

  @Test
  void oneThatIsPaidOutUnfundedStaysInAndCancellingItAfterItHasLeftWarnsOfTheDebt() {
    market.bankBooks();
    payOut();
    assertThat(market.held()).containsValue(HoldReason.UNFUNDED_DIVIDEND);
    market.bankBooks(credit("10.00", STRANGER, "dividend"));
    market.assign(market.waitingLine(0), Resolution.DIVIDEND, "1");
    market.makeFile();

    market.cancelDividend(1);

    assertThat(venue.warnings())
        .anyMatch(warning -> warning.contains("holds all payments"))
        .contains("Account ann then owes 8.50.");
  }

  @Test
  void oneLikeAnotherThatStandsOrWithAStrangeRateWarns() {
    declare(FRIDAY, FRIDAY);
    declare(FRIDAY.plus(Duration.ofDays(91)), FRIDAY.plus(Duration.ofDays(91)));
    assertThat(venue.warnings()).isEmpty();

    declare(TUESDAY, FRIDAY);
    assertThat(venue.warnings()).singleElement().asString().contains("Dividend 1 is like this one");
    venue.run(
        SettingMidPrice.class,
        new SettingMidPrice.Request(
            market.id(), new SettingMidPrice.MidPrice(new BigDecimal("60.00"))));
    market.declareDividend("125", "0.0015", true);
    assertThat(venue.warnings())
        .containsExactly(
            "This withholds 0.15%. Dutch dividend tax is 15%.",
            "125 a certificate is more than a quarter of the price, 60.00.");
  }

  /** The round of 14:00 runs two hours late. */
  private void sellFourLate() {
    fund();
    market.order("ann", Side.SELL, 4, "10.00");
    market.order("bob", Side.BUY, 4, "10.00");
    venue.skipTo(Given.WEDNESDAY.plus(Duration.ofHours(2)));
    venue.moveTo(venue.now());
  }

  private void declare(Instant recordAt, Instant payAt) {
    market.declareDividend(
        new DeclaringDividend.NewDividend(BigDecimal.ONE, recordAt, payAt, null, null, null));
  }

  private void payOut() {
    market.declareDividend(
        new DeclaringDividend.NewDividend(
            BigDecimal.ONE, venue.now(), venue.now(), new BigDecimal("0.15"), null, true));
  }

  private String paid() {
    return venue.events(DividendPaid.class).stream()
        .map(paid -> paid.accountId() + " " + paid.certificates())
        .collect(joining(" "));
  }
}
