package dev.uncross.command.oversight.surveillance;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.market.control.SettingMidPrice;
import dev.uncross.command.register.holder.ChangingHolder;
import dev.uncross.command.trading.order.ReplacingOrder;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.view.Alert;
import dev.uncross.plumbing.view.Alert.AlertKind;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.iban4j.CountryCode;
import org.iban4j.Iban;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.bind.Binder;

/**
 * Half a year of an honest crowd, among whom one abuse of each kind is planted. {@code -Dseed=}
 * gives another crowd.
 */
class SurveillanceTest {
  private static final int WEEKS = 26;
  private static final int HOLDERS = 120;
  private static final Thresholds DEFAULTS =
      new Binder().bindOrCreate("uncross.surveillance", Thresholds.class);
  private static final List<String> PLANTED =
      List.of(
          "4 CANCELLED_BEFORE_CLOSE [spoofer]",
          "8 LATE_PRICE_MOVE [sniper]",
          "12 BOTH_SIDES [left, right]",
          "16 DOMINANT_SHARE [whale]",
          "20 REPEATED_CANCELLING [flicker]",
          "24 OPERATOR_INFLUENCE []");

  private final Random random = new Random(Long.getLong("seed", 16));
  private final MemoryMarket market = MemoryMarket.create();
  private final MemoryVenue venue = market.venue();
  private long moodCents = 6200;

  @Nested
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  class AfterHalfAYear {
    private List<Survey> surveys;

    @BeforeAll
    void tradeAndSurvey() {
      IntStream.range(0, HOLDERS).forEach(i -> open("h" + i, ibanOf(i)));
      List.of("spoofer", "sniper", "whale", "flicker")
          .forEach(id -> open(id, ibanOf(id.hashCode() & 0xffffff)));
      List.of("left", "right").forEach(id -> open(id, Given.ANN));
      for (int week = 1; week <= WEEKS; week++) {
        week(week);
      }
      surveys =
          Stream.iterate(
                  Optional.of(Survey.NONE),
                  Optional::isPresent,
                  last ->
                      venue.bean(Surveyor.class).after(last.orElseThrow(), market.id(), DEFAULTS))
              .skip(1)
              .map(Optional::orElseThrow)
              .toList();
    }

    @Test
    void eachAbuserIsFlagged() {
      assertThat(alerts()).containsAll(PLANTED);
    }

    @Test
    void everyRoundIsSurveyedAndTheCrowdRaisesAtMostOneAlertARound() {
      System.out.println(
          (alerts().size() - PLANTED.size()) + " other alerts in " + surveys.size() + " rounds");
      assertThat(surveys).hasSize(WEEKS);
      assertThat(alerts()).hasSizeLessThanOrEqualTo(PLANTED.size() + WEEKS);
    }

    @Test
    void aRoundsChartEndsAtItsPrice() {
      List<Alert.IndicativePrice> chart = surveys.get(3).prices();
      assertThat(chart.get(chart.size() - 1).price())
          .isEqualTo(venue.events(RoundPriced.class).get(3).pricing().price());
    }

    @Test
    void theChartIsLowestWhereTheSpoofersOfferCameIn() {
      Survey spoofed = surveys.get(3);
      Alert alert =
          spoofed.alerts().stream()
              .filter(each -> each.accountIds().contains("spoofer"))
              .findAny()
              .orElseThrow();
      Alert.IndicativePrice lowest =
          spoofed.prices().stream()
              .filter(point -> point.price() != null)
              .min(comparing(Alert.IndicativePrice::price))
              .orElseThrow();
      assertThat(lowest.position()).isEqualTo(alert.evidence().get(0).position());
    }

    @Test
    void theMarketsBooksAreSound() {
      assertThat(market.complaints()).isEmpty();
    }

    private List<String> alerts() {
      return surveys.stream()
          .flatMap(survey -> survey.alerts().stream())
          .map(alert -> alert.round() + " " + alert.kind() + " " + alert.accountIds())
          .toList();
    }
  }

  @Test
  void namesakesAreNoBondUnlessTheyShareAnAddressAndALargerOrderIsNoWithdrawal() {
    for (String id : List.of("a", "b", "c")) {
      open(id, ibanOf(id.hashCode()));
      var address =
          new Address(
              id.equals("c") ? "Sample Lane 2" : id.equals("a") ? "Sample Lane 1" : "SAMPLE LANE 1",
              "0000 AA",
              "Town",
              "NL");
      venue.run(
          ChangingHolder.class,
          new ChangingHolder.Request(
              market.id(),
              id,
              new ChangingHolder.NewHolder(
                  id.equals("a") ? "Zoë Sample" : "zoe sample", address, null)));
    }
    market.order("b", Side.BUY, 5, "12.00");
    market.order("c", Side.BUY, 5, "11.00");
    venue.run(
        ReplacingOrder.class,
        new ReplacingOrder.Request(
            market.order("a", Side.SELL, 5, "10.00"),
            market.newOrder("a", Side.SELL, 10, "10.00")));
    venue.moveTo(Given.WEDNESDAY);
    assertThat(
            venue
                .bean(Surveyor.class)
                .after(Survey.NONE, market.id(), DEFAULTS)
                .orElseThrow()
                .alerts())
        .extracting(alert -> alert.kind() + " " + alert.accountIds())
        .containsExactly("BOTH_SIDES [b, a]");
  }

  @ParameterizedTest
  @CsvSource({
    "cancelling in a closed book, while the book was closed",
    "a last order, moved the indicative price",
    "a skipped round, skipped the scheduled one",
    "nothing, ''"
  })
  void theOperatorCannotSteerARoundUnseen(String trick, String summary) {
    Stream.of("a", "b", "c").forEach(id -> open(id, ibanOf(id.hashCode())));
    venue.run(
        SettingMidPrice.class,
        new SettingMidPrice.Request(
            market.id(), new SettingMidPrice.MidPrice(new BigDecimal("10.00"))));
    String order = market.order("a", Side.SELL, 100, "10.00");
    market.order("b", Side.BUY, 200, "15.00");
    if (trick.equals("a last order")) {
      market.order("c", Side.SELL, 500, "15.00");
    } else if (trick.equals("a skipped round")) {
      market.suspend();
      venue.moveTo(Given.WEDNESDAY.plusSeconds(60));
      market.resume();
    }
    market.closeBook();
    if (trick.equals("cancelling in a closed book")) {
      market.suspend();
      market.cancel("a", order);
      market.resume();
    }
    market.runRound();
    assertThat(
            venue
                .bean(Surveyor.class)
                .after(Survey.NONE, market.id(), DEFAULTS)
                .orElseThrow()
                .alerts())
        .filteredOn(alert -> alert.kind() == AlertKind.OPERATOR_INFLUENCE)
        .hasSize(summary.isEmpty() ? 0 : 1)
        .allMatch(alert -> alert.summary().contains(summary));
  }

  @ParameterizedTest
  @CsvSource({"500,10.00,1", "500,9.99,1", "500,9.00,0", "19,10.00,0"})
  void aBidThatLoomsOverTheRoundAndGoesIsFlaggedWhereThePublicSawIt(
      long quantity, String limit, int alerts) {
    Stream.of("a", "b", "c", "0", "1", "2", "3", "4")
        .forEach(id -> open(id, ibanOf(id.hashCode())));
    market.order("a", Side.SELL, 20, "10.00");
    market.order("b", Side.BUY, 20, "10.00");
    IntStream.range(0, 5).forEach(i -> market.order("" + i, Side.BUY, 1, "9.5" + i));
    market.cancel("c", market.order("c", Side.BUY, quantity, limit));
    venue.moveTo(Given.WEDNESDAY);

    assertThat(
            venue
                .bean(Surveyor.class)
                .after(Survey.NONE, market.id(), DEFAULTS)
                .orElseThrow()
                .alerts())
        .filteredOn(alert -> alert.kind() == AlertKind.CANCELLED_BEFORE_CLOSE)
        .hasSize(alerts);
  }

  private void week(int week) {
    Instant close = market.state().expectedRoundAt();
    Instant open =
        Collections.max(
            List.of(
                venue.now(), requireNonNullElse(market.state().schedule().opensAt(), Instant.MIN)));
    moodCents += random.nextInt(-80, 81);
    long seconds = Duration.between(open, close).toSeconds() - 60;
    // One in ten waits for the last hour.
    for (long before :
        LongStream.range(0, 60)
            .map(i -> 60 + random.nextLong(i % 10 == 0 ? 3600 : seconds))
            .map(each -> -each)
            .sorted()
            .toArray()) {
      venue.moveTo(close.plusSeconds(before));
      actHonestly("h" + random.nextInt(HOLDERS));
    }
    switch (week) {
      case 4 -> market.cancel("spoofer", market.order("spoofer", Side.SELL, 5000, "40.00"));
      case 8 -> market.order("sniper", Side.BUY, 1500, new Price(moodCents + 400).toString());
      case 12 -> {
        market.order("left", Side.BUY, 30, "99.00");
        market.order("right", Side.SELL, 30, "1.00");
      }
      case 16 -> market.order("whale", Side.SELL, 3000, new Price(moodCents).toString());
      case 20 ->
          IntStream.range(0, 6)
              .forEach(
                  i -> market.cancel("flicker", market.order("flicker", Side.BUY, 5, "50.00")));
      case 24 -> {
        market.closeBook();
        venue.run(
            SettingMidPrice.class,
            new SettingMidPrice.Request(
                market.id(), new SettingMidPrice.MidPrice(new BigDecimal("70.00"))));
      }
      default -> {}
    }
    venue.moveTo(close);
    venue.moveTo(market.state().schedule().opensAt());
    for (String id : List.of("sniper", "whale", "left", "right")) {
      Optional.ofNullable(market.account(id).order())
          .ifPresent(rest -> market.cancel(id, rest.orderId()));
    }
  }

  /** Sizes have a long tail, and some holders change their minds. */
  private void actHonestly(String id) {
    Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
    long quantity = Math.min(600, 1 + (long) Math.exp(3.3 + random.nextGaussian()));
    String limit =
        new Price(
                Math.round(
                        (moodCents + random.nextGaussian() * 110 + (side == Side.BUY ? 15 : -15))
                            / 10)
                    * 10)
            .toString();
    OpenOrder resting = market.account(id).order();
    if (resting == null) {
      market.order(id, side, quantity, limit);
    } else if (random.nextBoolean()) {
      venue.run(
          ReplacingOrder.class,
          new ReplacingOrder.Request(
              resting.orderId(), market.newOrder(id, resting.side(), resting.remaining(), limit)));
    } else if (random.nextBoolean()) {
      market.cancel(id, resting.orderId());
    }
  }

  private void open(String id, String iban) {
    market.open(id, iban, 10_000).deposit(id, "1000000.00", iban);
  }

  private static String ibanOf(int number) {
    return new Iban.Builder()
        .countryCode(CountryCode.NL)
        .bankCode("TEST")
        .accountNumber("%010d".formatted(1000 + number))
        .build()
        .toString();
  }
}
