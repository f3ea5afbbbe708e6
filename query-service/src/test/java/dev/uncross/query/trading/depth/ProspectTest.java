package dev.uncross.query.trading.depth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.ReferencePrices;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProspectTest {
  private static final ReferencePrices LAST = new ReferencePrices(new Price(1000), null);

  @Test
  void aLargeOrderMovesThePriceAndIsForecastAtTheNewOne() {
    List<BookOrder> book =
        List.of(order(Side.BUY, 1000, 1), order(Side.SELL, 1000, 1), order(Side.SELL, 1010, 182));

    assertThat(forecast(book, order(Side.BUY, 1020, 900)))
        .contains(new Prospect(183, new Price(1010)));
  }

  /**
   * Whatever lies behind the five levels, a forecast is what the round would do, or there is none.
   */
  @Test
  void itIsRightWheneverItIsGiven() {
    var random = new Random(25);
    int given = 0;
    int withheld = 0;
    for (int i = 0; i < 5_000; i++) {
      Supplier<BookOrder> any =
          () ->
              order(
                  random.nextBoolean() ? Side.BUY : Side.SELL,
                  990 + random.nextInt(20),
                  1 + random.nextInt(200));
      List<BookOrder> book = Stream.generate(any).limit(random.nextInt(24)).toList();
      BookOrder order = any.get();
      Pricing round =
          Pricing.of(
              Ladder.of(Stream.concat(book.stream(), Stream.of(order)).toList()),
              MarketRules.DEFAULTS,
              LAST);
      boolean trades =
          round.price() != null && order.side().allows(order.limitPrice(), round.price());
      Prospect real =
          trades
              ? new Prospect(
                  order.remaining()
                      * round.volume()
                      / (order.side() == Side.BUY ? round.demand() : round.supply()),
                  round.price())
              : new Prospect(0, null);

      Optional<Prospect> said = forecast(book, order);

      assertThat(said.orElse(real)).as("%s into %s", order, book).isEqualTo(real);
      given += said.isPresent() && trades ? 1 : 0;
      withheld += said.isEmpty() ? 1 : 0;
    }
    assertThat(List.of(given, withheld)).allMatch(count -> count > 200);
  }

  private static Optional<Prospect> forecast(List<BookOrder> book, BookOrder order) {
    Ladder top = Ladder.of(book).top();
    return Prospect.of(
        new Depth(top.bids(), top.offers(), null, 0, true, Instant.EPOCH, null),
        MarketRules.DEFAULTS,
        LAST,
        order,
        null);
  }

  private static BookOrder order(Side side, long cents, long quantity) {
    return new BookOrder(side, new Price(cents), quantity);
  }
}
