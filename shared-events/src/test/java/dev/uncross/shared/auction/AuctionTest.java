package dev.uncross.shared.auction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.PriceCandidates;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuctionTest {
  private static final MarketRules LIMITS = MarketRules.DEFAULTS;
  private static final MarketRules TICKS = rules(PriceCandidates.EVERY_TICK, 1, null);

  @Test
  void theMostCertificatesWinOverTheMostOrdersAndThePreviousPrice() {
    var book = new ArrayList<>(List.of(buy(1000, "60.00"), sell(1000, "60.00")));
    for (int i = 0; i < 7; i++) {
      book.addAll(List.of(buy(5, "70.00"), sell(5, "70.00")));
    }
    assertThat(Auction.of(book, LIMITS, previous("70.00")).pricing())
        .isEqualTo(new Pricing(Price.parse("60.00"), 1000, 1035, 1000, PriceReason.HIGHEST_VOLUME));
  }

  @Test
  void theLongSideSharesInProportionWhateverItsLimit() {
    var book = List.of(buy(8000, "62.00"), sell(9900, "50.00"), sell(100, "62.00"));
    assertThat(executed(book, LIMITS, previous("62.00"))).containsExactly(8000, 7920, 80);
  }

  @ParameterizedTest
  @CsvSource({"61.00,60.00,61.00", "62.00,64.00,62.00", "63.00,64.00,63.00", ",64.00,64.00"})
  void equalVolumesGoToThePriceNearestThePreviousOne(String previous, String limit, String tick) {
    var ladder = Ladder.of(List.of(buy(10, "64.00"), sell(10, "60.00")));
    assertThat(Pricing.of(ladder, LIMITS, previous(previous)).price()).hasToString(limit);
    assertThat(Pricing.of(ladder, TICKS, previous(previous)).price()).hasToString(tick);
  }

  @ParameterizedTest
  @CsvSource({
    ",61.00,60.00,NEAREST_TECHNICAL_MID_PRICE",
    "63.00,61.00,64.00,NEAREST_PREVIOUS_PRICE",
    "62.00,,64.00,HIGHER_OF_EQUALLY_NEAR",
    ",,64.00,HIGHEST_PRICE"
  })
  void theResultNamesTheRuleThatBrokeTheTie(
      String previous, String mid, String price, PriceReason reason) {
    var ladder = Ladder.of(List.of(buy(10, "64.00"), sell(10, "60.00")));
    assertThat(Pricing.of(ladder, LIMITS, new ReferencePrices(price(previous), price(mid))))
        .isEqualTo(new Pricing(price(price), 10, 10, 10, reason));
  }

  /** Deutsche Börse, Xetra market model for equities, release 14.0, examples 1 and 5. */
  @Test
  void publishedBooksGiveTheirPublishedPrices() {
    var first =
        List.of(
            buy(200, "202"),
            buy(200, "201"),
            buy(300, "200"),
            sell(100, "200"),
            sell(200, "198"),
            sell(400, "197"));
    for (String previous : Arrays.asList(null, "150", "250")) {
      assertThat(Auction.of(first, LIMITS, previous(previous)).pricing())
          .extracting(Pricing::price, Pricing::volume)
          .containsExactly(price("200"), 700L);
    }
    var fifth = List.of(buy(300, "202"), buy(200, "201"), sell(300, "199"), sell(200, "198"));
    assertThat(Auction.of(fifth, LIMITS, previous("200")).pricing())
        .extracting(Pricing::price, Pricing::volume)
        .containsExactly(price("201"), 500L);
  }

  @ParameterizedTest
  @CsvSource({
    "5, 100 101 100 100, 1 2 1 1",
    "1, 1 1, 1 0",
    "20, 10 10 10, 7 7 6",
    "1000000000, 1000000000 1000000000 1, 500000000 500000000 0"
  })
  void whatRoundingLeavesGoesToTheLargestRemaindersThenToTheEarlierOrder(
      long volume, String sizes, String shares) {
    assertThat(ProRata.share(volume, numbers(sizes))).containsExactly(numbers(shares));
  }

  @ParameterizedTest
  @CsvSource({"54.00,0", "54.01,10", "65.99,10", "66.00,0"})
  void aPriceOnOrOutsideTheBandTradesNothing(String limit, long volume) {
    var rules = rules(PriceCandidates.LIMIT_PRICES, 1, new BigDecimal("0.10"));
    var pricing =
        Auction.of(List.of(buy(10, limit), sell(10, limit)), rules, previous("60")).pricing();
    assertThat(pricing.volume()).isEqualTo(volume);
    assertThat(pricing.reason() == PriceReason.OUTSIDE_PRICE_BAND).isEqualTo(volume == 0);
  }

  @Property(seed = "53", tries = 500)
  void noOrderWidensThePublicCurve(@ForAll long seed) {
    var random = new Random(seed);
    Ladder ladder =
        Ladder.of(
            Stream.concat(
                    Stream.of(sell(1, "0.01"), buy(1, "999")),
                    Stream.generate(
                            () ->
                                random.nextBoolean()
                                    ? buy(9, "" + random.nextInt(1, 60))
                                    : sell(9, "" + random.nextInt(40, 99)))
                        .limit(random.nextInt(80)))
                .toList());
    Price price = Pricing.of(ladder, MarketRules.DEFAULTS, new ReferencePrices(null, null)).price();
    List<CurvePoint> curve = ladder.curve();
    int index = curve.indexOf(ladder.at(price));
    assertThat(ladder.publicCurve(price))
        .isEqualTo(curve.subList(Math.max(0, index - 5), Math.min(curve.size(), index + 6)));
    assertThat(ladder.publicCurve())
        .hasSizeLessThanOrEqualTo(10)
        .contains(curve.get(0), curve.get(curve.size() - 1));
  }

  @Property(seed = "20230328", tries = 3000)
  void agreesWithANaiveOracle(@ForAll long seed) {
    var random = new Random(seed);
    long largest = random.nextBoolean() ? 12 : 1_000_000_000;
    var book =
        Stream.generate(
                () ->
                    new BookOrder(
                        random.nextBoolean() ? Side.BUY : Side.SELL,
                        new Price(random.nextInt(1, 30)),
                        random.nextLong(largest) + 1))
            .limit(random.nextInt(random.nextBoolean() ? 6 : 120))
            .toList();
    var rules =
        rules(
            random.nextBoolean() ? PriceCandidates.EVERY_TICK : PriceCandidates.LIMIT_PRICES,
            random.nextInt(1, 6),
            null);
    Supplier<Price> reference =
        () -> random.nextBoolean() ? null : new Price(random.nextInt(1, 35));
    var references = new ReferencePrices(reference.get(), reference.get());

    Price price = NaiveAuction.price(book, rules, references);
    assertThat(Auction.of(book, rules, references).pricing().price()).isEqualTo(price);
    assertThat(executed(book, rules, references))
        .containsExactly(NaiveAuction.allocate(book, price));
  }

  @Test
  void sharesAreExactWhereQuantityTimesVolumePasses64Bits() {
    var book = new ArrayList<BookOrder>();
    for (int i = 0; i < 300; i++) {
      book.add(i % 3 == 0 ? buy(999_999_937 - i, "1") : sell(1_000_000_000 - 7L * i, "1"));
    }
    assertThat(executed(book, LIMITS, previous(null)))
        .containsExactly(NaiveAuction.allocate(book, price("1")));
  }

  private static long[] executed(
      List<BookOrder> book, MarketRules rules, ReferencePrices references) {
    return IntStream.range(0, book.size())
        .mapToLong(Auction.of(book, rules, references)::executed)
        .toArray();
  }

  private static MarketRules rules(PriceCandidates candidates, int tickCents, BigDecimal band) {
    var d = MarketRules.DEFAULTS;
    return new MarketRules(
        d.standardFee(),
        d.standardFeeAt(),
        d.executionFeeRate(),
        d.transferFee(),
        new Price(tickCents),
        candidates,
        band,
        null,
        d.tradingDay(),
        d.tradingTime(),
        1,
        List.of(),
        List.of());
  }

  private static long[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToLong(Long::parseLong).toArray();
  }

  private static ReferencePrices previous(String price) {
    return new ReferencePrices(price(price), null);
  }

  private static Price price(String euros) {
    return euros == null ? null : Price.parse(euros);
  }

  private static BookOrder buy(long quantity, String limit) {
    return new BookOrder(Side.BUY, price(limit), quantity);
  }

  private static BookOrder sell(long quantity, String limit) {
    return new BookOrder(Side.SELL, price(limit), quantity);
  }
}
